// Walks in the input's own terms, and back.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/formats/report.h"
#include "core/graph/named_graph.h"

namespace negpath {

// The input's own number on `edge`, as in Origin::numbers.
std::string NumberOf(const NamedGraph& graph, EdgeId edge);

// Sets all of each step but its charge. Sums are exact. A product is exact if it has at most 1,000
// significant digits, and is otherwise cut to 40.
std::vector<Step> DescribeWalk(const NamedGraph& graph, std::span<const EdgeId> edges);

// -1, 0 or 1: the sign of the walk's true weight, from the input's own numbers with no rounding.
// For rates, -1 means that the product after fees is above one.
int ExactSign(const NamedGraph& graph, std::span<const EdgeId> edges);

// The lightest edge tail -> head at this position in the input, if there is one. O(log m).
std::optional<EdgeId> FindEdge(const NamedGraph& graph, uint64_t position, VertexId tail,
                               VertexId head);

}  // namespace negpath

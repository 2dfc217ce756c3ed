// Walks in the input's own terms, and back.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/report.h"
#include "core/graph/named_graph.h"

namespace negpath {

// The input's own number on `edge`, as in Origin::numbers.
std::string NumberOf(const NamedGraph& graph, EdgeId edge);

// Sets all of each step but its charge. Sums are exact. A product is exact if it has at most 1,000
// significant digits, and is otherwise cut to 40.
std::vector<Step> DescribeWalk(const NamedGraph& graph, std::span<const EdgeId> edges);

// Returns the tail of each parent edge, or kNoVertex, and turns the edges into their positions.
Buffer<VertexId> DescribeParents(const Graph& graph, const Origin& origin,
                                 std::span<EdgeId> parent_edges);

// -1, 0 or 1: the sign of the walk's true weight, from the input's own numbers with no rounding.
// For rates, -1 means that the product after fees is above one.
int ExactSign(const NamedGraph& graph, std::span<const EdgeId> edges);

// The same sign, from the `total` of a walk's last step, which must be set.
int SignOfTotal(std::string_view total, WeightKind kind);

// Which of two self-loops at one position, as `x - x = 1` makes, that position stands for.
enum class Prefer { kLightest, kHeaviest };

// The edge tail -> head at this position in the input, if there is one. O(log m).
std::optional<EdgeId> FindEdge(const NamedGraph& graph, uint64_t position, VertexId tail,
                               VertexId head, Prefer prefer = Prefer::kLightest);

// The inverse of DescribeWalk, for steps that may be arbitrary. FAILED_PRECONDITION names the first
// that is no edge of the graph, or whose weight, number, total or line is not that edge's. An empty
// total or line is not compared, nor is the weight where the graph is rounded.
absl::StatusOr<std::vector<EdgeId>> ResolveWalk(const NamedGraph& graph,
                                                std::span<const Step> steps,
                                                Prefer prefer = Prefer::kLightest);

}  // namespace negpath

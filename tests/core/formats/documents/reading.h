// What the tests and the fuzzers of the readers share.
#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/random.h"
#include "core/formats/read_options.h"
#include "core/graph/named_graph.h"

namespace negpath::test {

// Removes from `bytes` a first piece of any size from one byte up, most often a small one.
std::string_view TakeRandomPiece(std::string_view& bytes, Random& random);

absl::StatusOr<NamedGraph> ReadInPieces(std::string_view bytes, const ReadOptions& options,
                                        Random& random);

// As in "a b c".
std::string ListVertices(const NamedGraph& graph);

// As in "a>b 1.5, b>a -2", with the input's own numbers.
std::string ListEdges(const NamedGraph& graph);

// The facts as "name: value", then the warnings, each on a line.
std::string ListReading(const NamedGraph& graph);

}  // namespace negpath::test

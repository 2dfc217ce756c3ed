#include "tests/core/formats/documents/reading.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/reader.h"

namespace negpath::test {

std::string_view TakeRandomPiece(std::string_view& bytes, Random& random) {
  const std::string_view piece = bytes.substr(0, 1 + random.Below(size_t{1} << random.Below(11)));
  bytes.remove_prefix(piece.size());
  return piece;
}

absl::StatusOr<NamedGraph> ReadInPieces(std::string_view bytes, const ReadOptions& options,
                                        Random& random) {
  GraphReader reader(options);
  while (!bytes.empty()) {
    // A copy, so that a sanitizer sees any view that outlives its piece.
    NEGPATH_RETURN_IF_ERROR(reader.Feed(std::string(TakeRandomPiece(bytes, random))));
  }
  return std::move(reader).Finish();
}

std::string ListVertices(const NamedGraph& graph) {
  std::string list;
  for (uint32_t v = 0; v < graph.names.size(); ++v) {
    absl::StrAppend(&list, v == 0 ? "" : " ", graph.names[VertexId{v}]);
  }
  return list;
}

std::string ListEdges(const NamedGraph& graph) {
  std::string list;
  for (uint32_t e = 0; e < graph.graph.edge_count(); ++e) {
    const EdgeId edge{e};
    absl::StrAppend(&list, e == 0 ? "" : ", ", graph.names[graph.graph.tail(edge)], ">",
                    graph.names[graph.graph.head(edge)], " ", NumberOf(graph, edge));
  }
  return list;
}

std::string ListReading(const NamedGraph& graph) {
  std::string list;
  for (const auto& [name, value] : graph.origin.reading.facts) {
    absl::StrAppend(&list, name, ": ", value, "\n");
  }
  for (const std::string& warning : graph.origin.reading.warnings) {
    absl::StrAppend(&list, warning, "\n");
  }
  return list;
}

}  // namespace negpath::test

// What the tests of edits share.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/reader.h"
#include "core/update/editor.h"

namespace negpath::test {

inline NamedGraph Read(std::string_view text, const ReadOptions& options = {}) {
  return ReadGraph(text, options).value();
}

// Each edge as "position:from>to=number".
inline std::vector<std::string> Listing(const NamedGraph& graph) {
  std::vector<std::string> edges;
  for (uint32_t e = 0; e < graph.graph.edge_count(); ++e) {
    const EdgeId edge{e};
    edges.push_back(absl::StrCat(uint32_t{graph.origin.PositionOf(edge)}, ":",
                                 graph.names[graph.graph.tail(edge)], ">",
                                 graph.names[graph.graph.head(edge)], "=", NumberOf(graph, edge)));
  }
  return edges;
}

inline NamedGraph Now(GraphEditor& editor) { return editor.TakeSnapshot().value().graph; }

inline EditOutcome Apply(GraphEditor& editor, const std::vector<Edit>& edits,
                         const EditOptions& options = {}) {
  return editor.Apply(edits, options).value();
}

MATCHER_P(IsBadInput, cause, "") {
  *result_listener << arg.status();
  return absl::IsInvalidArgument(arg.status()) &&
         std::string(arg.status().message()).find(cause) != std::string::npos;
}

}  // namespace negpath::test

// What is known of a graph without its edges: its size, and how its file was understood.
#pragma once

#include <cstdint>
#include <string>

#include "absl/time/time.h"
#include "core/graph/named_graph.h"

namespace negpath {

struct GraphInfo {
  // `graphs/ID`. This, `display_name`, `revision` and `create_time` are only for a stored graph.
  std::string name;
  std::string display_name;
  uint64_t revision = 0;
  uint64_t vertex_count = 0;
  uint64_t edge_count = 0;
  absl::Time create_time;

  // Whether the vertices have names of their own. If not, they count from `first_vertex_number`.
  bool labelled = false;
  uint32_t first_vertex_number = 0;
  // Weights are kept to this many decimal places.
  int scale = 0;
  Meaning meaning = {};
  Reading reading = {};
};

inline GraphInfo InfoOf(const NamedGraph& graph) {
  return {.vertex_count = graph.graph.vertex_count(),
          .edge_count = graph.graph.edge_count(),
          .labelled = graph.names.text() != nullptr,
          .first_vertex_number = graph.names.first_number(),
          .scale = graph.scale,
          .meaning = graph.origin.meaning,
          .reading = graph.origin.reading};
}

}  // namespace negpath

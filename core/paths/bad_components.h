// The strongly connected components that hold a negative cycle, and one such cycle of each.
// Cost: one solve of each component that has a negative edge. The threads change nothing.
#pragma once

#include <vector>

#include "core/paths/session.h"

namespace negpath::paths {

struct BadComponents {
  // For each vertex.
  std::vector<bool> holds;
  // In the order of their components' first vertices.
  std::vector<std::vector<EdgeId>> cycles;
};

BadComponents FindBadComponents(const Graph& graph, Session& session);

}  // namespace negpath::paths

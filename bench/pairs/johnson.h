// Other projects' Johnson algorithms. Each builds its own graph before the clock starts.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/graph.h"

namespace negpath::pairs {

inline constexpr int64_t kNoPath = INT64_MAX;

struct Run {
  double seconds = 0;
  // Row by row, one for each source.
  std::vector<int64_t> distances;
};

// The graph must have no negative cycle.
Run BoostJohnson(const Graph& graph);
Run IgraphJohnson(const Graph& graph);

}  // namespace negpath::pairs

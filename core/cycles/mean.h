// The mean weight of a cycle, as an exact fraction.
#pragma once

#include <cstdint>
#include <span>

#include "core/graph/graph.h"

namespace negpath {

struct Mean {
  static Mean Of(const Graph& graph, std::span<const EdgeId> cycle) {
    Mean mean = {0, static_cast<int64_t>(cycle.size())};
    for (const EdgeId edge : cycle) mean.total += graph.weight(edge);
    return mean;
  }

  // length * (weight - mean). A cycle is negative in these exactly if its own mean is lower.
  Distance Excess(Weight weight) const { return Distance{length} * weight - total; }

  friend bool operator<(const Mean& a, const Mean& b) {
    return a.total * b.length < b.total * a.length;
  }

  Distance total = 0;
  int64_t length = 1;  // Positive, and at most kMaxVertices.
};

}  // namespace negpath

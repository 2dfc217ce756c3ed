// The targets of a problem, and one source's ways to them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/distances.h"
#include "core/paths/trails.h"

namespace negpath::paths {

class TargetSet {
 public:
  TargetSet(uint32_t vertex_count, std::span<const VertexId> targets) : marked_(vertex_count) {
    for (const VertexId target : targets) {
      if (!marked_[target]) ++size_;
      marked_[target] = true;
    }
  }

  // Without repeats.
  size_t size() const { return size_; }
  bool contains(VertexId vertex) const { return marked_[vertex]; }

 private:
  std::vector<bool> marked_;
  size_t size_ = 0;
};

// Routes in a form whose size is linear in the graph, however long they are together.
struct Arrivals {
  struct Arrival {
    // A checker has accepted this as a lower bound.
    Distance distance = kUnreachable;
    Trail trail = kEmptyTrail;
    // For kMinusInfinity.
    std::span<const EdgeId> cycle;
  };

  Trails trails;
  // One for each target.
  std::vector<Arrival> each;
  // For Route::bounds.
  Distances bounds;
};

}  // namespace negpath::paths

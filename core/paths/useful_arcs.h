// The arcs that a search still has to read. An edge on a shortest path is a shortest path itself,
// so once a vertex has been a source, only the edges to its children in that tree are of use.
// On a dense graph they are few. A battery breaks the argument.
// Threads may read and learn side by side.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/answer.h"
#include "core/graph/graph.h"

namespace negpath::paths {

class UsefulArcs {
 public:
  // `graph` must outlive this. Unless it `learns`, it costs nothing and gives every arc.
  UsefulArcs(const Graph& graph, bool learns)
      : out_(graph.out()),
        kept_(learns ? graph.edge_count() : 0),
        states_(learns ? graph.vertex_count() : 0) {}

  std::span<const Arc> operator[](VertexId tail) const {
    const uint64_t state =
        states_.empty() ? kUnknown : states_[tail].load(std::memory_order_acquire);
    if (state < kKnown) return out_[tail];
    return {kept_.data() + out_.starts()[tail], state - kKnown};
  }

  // `tree` must be Dijkstra's, with no vertex avoided. Returns the number of edges read.
  size_t Learn(const ShortestPathTree& tree) {
    uint64_t state = kUnknown;
    if (states_.empty() || !states_[tree.source].compare_exchange_strong(state, kLearning))
      return 0;
    Arc* kept = kept_.data() + out_.starts()[tree.source];
    uint64_t count = 0;
    for (const Arc& arc : out_[tree.source]) {
      if (tree.parent_edge[arc.other] == arc.edge) kept[count++] = arc;
    }
    states_[tree.source].store(kKnown + count, std::memory_order_release);
    return out_[tree.source].size();
  }

 private:
  static constexpr uint64_t kUnknown = 0;
  static constexpr uint64_t kLearning = 1;
  // Plus the number of the vertex's arcs in `kept_`.
  static constexpr uint64_t kKnown = 2;

  const Adjacency& out_;
  // Laid out as the adjacency is.
  Buffer<Arc> kept_;
  std::vector<std::atomic<uint64_t>> states_;
};

}  // namespace negpath::paths

// The labels, the clock and the scan count that every rival keeps.
#pragma once

#include <cstdint>
#include <span>

#include "bench/rivals/rivals.h"
#include "core/base/stopwatch.h"

namespace negpath::rivals {

class Search {
 public:
  Search(const Graph& graph, VertexId source, double limit_seconds);

  int64_t& distance(uint32_t vertex) { return run_.distance[vertex]; }

  void Label(const Arc& arc, int64_t distance) {
    run_.distance[arc.other] = distance;
    run_.parent_edge[arc.other] = arc.edge;
  }

  // The outgoing edges of `vertex`, counted as read.
  std::span<const Arc> Scan(VertexId vertex) {
    const std::span<const Arc> arcs = out_[vertex];
    run_.edge_scans += arcs.size();
    return arcs;
  }

  // Hides the cache misses of the scans that follow that of order[i]. Unless these are inlined, GCC
  // takes them for pure functions and drops the calls.
  [[gnu::always_inline]] void Prefetch(std::span<const VertexId> order, size_t i) const {
    if (i + 16 >= order.size()) return;
    __builtin_prefetch(&out_.starts()[order[i + 16]]);
    PrefetchArcs(order[i + 8]);
    __builtin_prefetch(&run_.distance[order[i + 8]]);
  }

  [[gnu::always_inline]] void PrefetchArcs(VertexId vertex) const {
    const std::span<const Arc> arcs = out_[vertex];
    __builtin_prefetch(arcs.data());
    __builtin_prefetch(arcs.data() + arcs.size());
  }

  // Cheap enough to ask before every scan.
  bool OutOfTime() { return run_.edge_scans >= next_look_ && LookAtClock(); }

  Run Finish(Outcome outcome);

 private:
  bool LookAtClock();

  Stopwatch watch_;
  const Adjacency& out_;
  double limit_seconds_;
  uint64_t next_look_ = 0;
  Run run_;
};

}  // namespace negpath::rivals

// Howard's policy iteration, in a form that needs no strong components.
//
// Each vertex has a chosen outgoing edge (the policy) and a label: the excess, over a target mean,
// of some walk that starts there. Loops finds the cycles among the chosen edges; Evaluate carries
// the labels back along those edges in one sweep; Improve lets each vertex choose again. If some
// cycle's mean is below the target, such a loop appears in time. Otherwise the labels settle.
//
// A round costs O(n + m). Few are needed in practice, but nothing useful bounds them, so callers
// count rounds and fall back on Solve.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/stop.h"
#include "core/cycles/mean.h"
#include "core/graph/distances.h"
#include "core/graph/graph.h"

namespace negpath {

class Policy {
 public:
  struct Loop {
    Mean mean;
    VertexId member;
  };

  // Starts from each vertex's lightest edge, and aims at the mean 0. Every method polls `stop`.
  Policy(const Graph& graph, StopToken stop);

  // They share no vertex.
  std::vector<Loop> Loops();
  // In walking order.
  std::vector<EdgeId> EdgesOf(const Loop& loop) const;

  // These two forget the labels, but not the policy.
  void Aim(Mean target);
  void RemoveVerticesOf(std::span<const std::vector<EdgeId>> cycles);
  bool removed(VertexId vertex) const { return removed_[vertex]; }

  // Loops must have seen the present policy.
  void Evaluate();
  // True if the labels have settled.
  bool Improve();

  // Once settled: excess(u, v) + price[u] - price[v] >= 0 between the vertices that are left.
  Distances Prices() const;
  uint64_t edge_scans() const { return edge_scans_; }

 private:
  void ChooseLightest(VertexId vertex);
  void Pace(size_t step) const;

  const Graph& graph_;
  StopToken stop_;
  Mean target_;
  Buffer<Arc> choice_;
  Buffer<Distance> label_;
  bool labelled_ = false;
  std::vector<bool> removed_;
  // Improve sweeps up and down in turn, so that neither direction of numbering is slow.
  bool upward_ = false;

  // Each vertex before the one that it chose. A loop is listed twice, so that a sweep passes all
  // the way round from wherever a label has fallen.
  Buffer<VertexId> order_;
  // Where walks end: one vertex of each loop, and those with nothing to choose.
  Buffer<VertexId> roots_;
  Buffer<uint32_t> chosen_by_;
  uint64_t edge_scans_ = 0;
};

}  // namespace negpath

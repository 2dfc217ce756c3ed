// Howard's policy iteration, in a form that needs no strong components.
//
// Each vertex has a parent edge (the policy) and a label: the excess, over a target mean, of some
// walk that ends there, or 0. Improve relaxes edges; Loops finds the cycles among the parent edges;
// Evaluate carries the labels down the parent edges in one sweep. If some cycle's mean is below the
// target, such a loop appears in time; otherwise the labels settle into a potential.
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

  // Starts from each vertex's lightest incoming edge. Every method polls `stop`.
  Policy(const Graph& graph, StopToken stop);

  // They share no vertex.
  std::vector<Loop> Loops();
  // In walking order.
  std::vector<EdgeId> EdgesOf(const Loop& loop) const;

  // Forgets the labels, but not the policy.
  void Aim(Mean target);
  // Takes the cycle's vertices out of the graph. Aim must follow.
  void Remove(std::span<const EdgeId> cycle);
  bool removed(VertexId vertex) const { return state_[vertex] == State::kRemoved; }

  // Must come between Loops and the next Improve.
  void Evaluate();
  // Reads about as many edges as the graph has. True if the labels have settled.
  bool Improve();

  // Once settled: excess(u, v) + label[u] - label[v] >= 0 between the vertices that are left.
  Distances Labels() const;
  uint64_t edge_scans() const { return edge_scans_; }

 private:
  enum class State : uint8_t { kIdle, kQueued, kRemoved };

  struct Parent {
    VertexId vertex = kNoVertex;
    EdgeId edge = kNoEdge;
    Weight weight = 0;
  };

  void Enqueue(VertexId vertex);
  void Scan(VertexId vertex);
  void Pace(size_t step) const;

  const Graph& graph_;
  StopToken stop_;
  Mean target_;
  Buffer<Distance> label_;
  Buffer<Parent> parent_;
  Buffer<State> state_;
  // A ring of the vertices whose outgoing edges may be too short.
  Buffer<VertexId> queue_;
  size_t front_ = 0;
  size_t queued_ = 0;
  // Children before parents. Each loop is listed twice, so that a sweep passes all the way round.
  Buffer<VertexId> order_;
  Buffer<uint32_t> children_;
  uint64_t edge_scans_ = 0;
};

}  // namespace negpath

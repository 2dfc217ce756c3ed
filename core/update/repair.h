// Makes prices feasible on one more edge, by lowering as few of them as little as possible, or
// finds the negative cycle that the edge closes. This is Dijkstra's algorithm on reduced weights
// from the edge's head, cut off at the amount by which the edge is violated.
// Cost: O(k log k), for the k edges that leave a lowered vertex.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/base/buffer.h"
#include "core/base/stop.h"
#include "core/update/edge_table.h"

namespace negpath::update {

// Prices that are feasible on every edge which is not set aside.
struct Prices {
  // By vertex.
  Buffer<Distance> price;
  // By slot.
  std::vector<bool> aside;
};

struct PriceChange {
  VertexId vertex;
  // The last edge of the path that forces the change.
  EdgeId parent;
  Distance amount;
};

enum class Verdict { kFeasible, kCycle, kUndecided };

// A workspace of 4 bytes a vertex, reused between calls.
class Repair {
 public:
  // `edge` must be set aside and violated. Takes each edge that it scans from `budget`, and is
  // undecided once that has run out or `stop` says so.
  Verdict Run(const EdgeTable& edges, const Prices& prices, EdgeId edge, int64_t& budget,
              const StopToken& stop);

  // After kFeasible.
  std::span<const PriceChange> changes() const { return changes_; }
  // After kCycle: simple, in walking order, and starting with `edge`.
  const std::vector<EdgeId>& cycle() const { return cycle_; }

  size_t MemoryBytes() const;

 private:
  static constexpr uint32_t kUnchanged = UINT32_MAX;

  void Offer(VertexId vertex, EdgeId parent, Distance amount);
  void TraceCycle(const EdgeTable& edges, EdgeId first, EdgeId last);

  // Each vertex's index in `changes_`.
  Buffer<uint32_t> place_;
  std::vector<PriceChange> changes_;
  // A heap with the deepest drop on top.
  std::vector<std::pair<Distance, VertexId>> queue_;
  std::vector<EdgeId> cycle_;
};

}  // namespace negpath::update

// The cycle of least mean weight, and many negative cycles at once. Both run on the parallel
// backend, with the errors of Solve, and return only what core/certify/cycles.h has accepted.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/engine/engine.h"

namespace negpath {

struct MeanCycle {
  // A simple cycle in walking order, or none if the graph is acyclic.
  std::vector<EdgeId> edges;
  // With a cycle of L edges that weighs T: L weight(u, v) - T + price[u] - price[v] >= 0 on every
  // edge, so no cycle has a lower mean.
  Distances price;
  // Without one: every edge leads to a later part.
  Buffer<PartId> order;
  Stats stats;
};

// Exact for all weights. Cost: a few linear rounds of policy iteration in practice. At worst
// O(log nW) calls of Solve, provided that 2 n^2 W fits 63 bits; beyond that, nothing near-linear.
absl::StatusOr<MeanCycle> FindLeastMeanCycle(const Graph& graph, const SolveOptions& options = {});

struct DisjointCycles {
  // Simple negative cycles that share no vertex, each in walking order.
  std::vector<std::vector<EdgeId>> cycles;
  // If there are fewer than were asked for: feasible on every edge that touches none of them.
  std::optional<Potential> rest;
  Stats stats;
};

// Greedy, so another choice might have held more. Cost: at worst one Solve for each cycle and one
// more, but a linear round takes all the cycles that it meets.
absl::StatusOr<DisjointCycles> FindDisjointCycles(const Graph& graph, uint32_t count,
                                                  const SolveOptions& options = {});

}  // namespace negpath

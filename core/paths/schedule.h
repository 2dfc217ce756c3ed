// The range of every variable in a system of difference constraints, where x - y <= c is the edge
// y -> x of weight c.
#pragma once

#include <functional>
#include <variant>

#include "absl/status/statusor.h"
#include "core/engine/options.h"
#include "core/graph/graph.h"

namespace negpath {

struct Schedule {
  // The distances from the zero are the latest times;
  ShortestPathTree from_zero;
  // those to it, a tree in the reversed graph, are the earliest times negated.
  ShortestPathTree to_zero;
  // Shows that no conflict lies out of their reach.
  Potential potential;
};

struct ScheduleSolution {
  // A conflict anywhere in the system is a NegativeCycle.
  std::variant<Schedule, NegativeCycle> answer;
  Stats stats;
};

// `reversed` is `graph` with every edge turned, and `zero` a vertex. The answer has passed a
// checker. `keep` may be null, and gets a potential that is new. Needs the parallel backend.
// Cost: one potential, unless `options` has it, and two Dijkstra searches. Errors are Solve's.
absl::StatusOr<ScheduleSolution> FindSchedule(const Graph& graph, const Graph& reversed,
                                              VertexId zero, const SolveOptions& options,
                                              const std::function<void(const Potential&)>& keep);

}  // namespace negpath

// Shortest paths from many sources or to chosen targets, by any PathRules, on a plain graph.
#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "core/engine/options.h"
#include "core/graph/graph.h"
#include "core/graph/route.h"

namespace negpath {

struct PathsProblem {
  // Vertices of the graph. Repeats are answered again.
  std::vector<VertexId> sources;
  std::vector<VertexId> targets;
  PathRules rules;
  // Fills Route::bounds.
  bool with_bounds = false;
};

// Under `minus_infinity` the parent edges of a tree lead back from each such vertex into a negative
// cycle. Under `max_hops` each is the last edge of a lightest walk, and they need not form a tree.
using PathsAnswer = std::variant<ShortestPathTree, NegativeCycle, Route>;

struct PathsReceiver {
  // An error ends the work and is returned by it.
  std::function<absl::Status(PathsAnswer)> take;
  // If set, is worth finding a potential of the whole graph for, and gets it if there is one.
  std::function<void(const Potential&)> keep;
};

// For each source in turn gives `receiver` its tree, or a Route for each target, or one negative
// cycle that it reaches. Every answer has passed a checker, and comes on the calling thread.
// Cost: one potential, unless `options` has it, and one Dijkstra search for each source; or
// `max_hops` passes over the edges. A simulator takes only one source and no rules.
// Errors are those of Solve.
absl::StatusOr<Stats> FindPaths(const Graph& graph, const PathsProblem& problem,
                                const SolveOptions& options, const PathsReceiver& receiver);

}  // namespace negpath

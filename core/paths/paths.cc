#include "core/paths/paths.h"

#include "core/base/status_macros.h"
#include "core/engine/engine.h"

namespace negpath {

absl::StatusOr<Stats> FindPaths(const Graph& graph, const PathsProblem& problem,
                                const SolveOptions& options, const PathsReceiver& receiver) {
  const PathRules& rules = problem.rules;
  if (problem.sources.size() != 1 || !problem.targets.empty() || rules.max_hops || rules.battery ||
      rules.minus_infinity) {
    return absl::UnimplementedError("only the distances from one source can be found");
  }
  NEGPATH_ASSIGN_OR_RETURN(Solution solution,
                           Solve(graph, ShortestPathsQuestion{problem.sources[0]}, options));
  if (auto* tree = std::get_if<ShortestPathTree>(&solution.answer)) {
    NEGPATH_RETURN_IF_ERROR(receiver.take(std::move(*tree)));
  } else {
    NEGPATH_RETURN_IF_ERROR(receiver.take(std::get<NegativeCycle>(std::move(solution.answer))));
  }
  return std::move(solution.stats);
}

}  // namespace negpath

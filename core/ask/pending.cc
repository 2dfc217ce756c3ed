// Weak definitions, which give way to the real ones.
#include "core/ask/cycles.h"
#include "core/ask/describe.h"
#include "core/base/status_macros.h"
#include "core/engine/engine.h"

namespace negpath {

[[gnu::weak]] absl::StatusOr<Stats> AskCycles(const NamedGraph& graph, const CyclesRequest& request,
                                              bool /*with_proof*/, const SolveOptions& options,
                                              ResultSink& sink, const PotentialSink& /*keep*/) {
  if (request.best || request.count > 1 || !request.fee.empty()) {
    return absl::UnimplementedError("only one negative cycle can be found");
  }
  NEGPATH_ASSIGN_OR_RETURN(Solution solution, Solve(graph.graph, PotentialQuestion{}, options));
  NEGPATH_RETURN_IF_ERROR(sink.Add(
      std::visit([&](auto& one) { return ask::Describe(ask::View(graph), std::move(one)); },
                 solution.answer)));
  return std::move(solution.stats);
}

std::unique_ptr<ResultChecker> ResultChecker::For(const NamedGraph&, const StopToken&) {
  return nullptr;
}

}  // namespace negpath

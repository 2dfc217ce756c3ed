#include "core/engine/engine.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/overloaded.h"
#include "core/base/status_macros.h"
#include "core/certify/certify.h"
#include "core/engine/arena.h"
#include "core/engine/route.h"

namespace negpath {
namespace {

absl::Status CheckSource(const Graph& graph, VertexId source) {
  if (source < graph.vertex_count()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the source is vertex index ", source,
                                                 ", but there are only ", graph.vertex_count(),
                                                 " vertices"));
}

absl::Status CheckDecomposable(const Graph& graph, Distance diameter) {
  if (diameter <= 0) return absl::InvalidArgumentError("the diameter must be positive");
  if (graph.min_weight() == 0) return absl::OkStatus();
  const Buffer<Weight>& weights = graph.edges().weights;
  const auto negative = std::ranges::find_if(weights, [](Weight weight) { return weight < 0; });
  return absl::InvalidArgumentError(
      absl::StrCat("a decomposition needs non-negative weights, but edge ",
                   negative - weights.begin(), " (counting from 0) is negative"));
}

absl::Status CheckQuestion(const Graph& graph, const Question& question,
                           const SolveOptions& options) {
  NEGPATH_RETURN_IF_ERROR(CheckAdmissible(graph.vertex_count(), graph.edge_count(), options));
  if (options.potential != nullptr && options.potential->price.size() != graph.vertex_count()) {
    return absl::InvalidArgumentError("the potential is of a graph of another size");
  }
  return std::visit(Overloaded{[&](const ShortestPathsQuestion& asked) {
                                 return CheckSource(graph, asked.source);
                               },
                               [&](const DecompositionQuestion& asked) {
                                 return CheckDecomposable(graph, asked.diameter);
                               },
                               [](const auto&) { return absl::OkStatus(); }},
                    question);
}

Answer AnswerOnBackend(const RouteRequest& request) {
  if (request.options.backend == BackendKind::kCongest) return AnswerByMessages(request);
  if (request.options.backend == BackendKind::kQuantum) return AnswerByQueries(request);
  return AnswerInParallel(request);
}

// Returns the checker's verdict on a new `answer`.
absl::Status Attempt(const RouteRequest& request, Answer& answer) {
  Stats& stats = request.stats;
  answer = Timed(stats.solve_seconds, [&] { return AnswerOnBackend(request); });
  return Timed(stats.certify_seconds, [&] {
    return Certify(request.graph, request.question, answer, request.options.stop,
                   stats.quantum ? &stats.quantum->checker_reads : nullptr);
  });
}

// A given potential is checked only here, since that costs as much as the search that it saves.
absl::Status ExplainRejection(const RouteRequest& request, const absl::Status& verdict) {
  if (const Potential* given = request.options.potential) {
    const absl::Status flaw = Certify(request.graph, PotentialQuestion{}, *given);
    if (!flaw.ok()) {
      return absl::InvalidArgumentError(
          absl::StrCat("the given potential is wrong: ", flaw.message()));
    }
  }
  return BlameSolver(verdict);
}

absl::StatusOr<Solution> SolveAndCertify(const Graph& graph, const Question& question,
                                         const SolveOptions& options) {
  Monitor monitor(options.stop, options.on_progress);
  monitor.Poll();
  Solution solution;
  Stats& stats = solution.stats;
  const RouteRequest request{graph, question, options, monitor, stats};
  absl::Status verdict = Attempt(request, solution.answer);
  // Only a quantum attempt can be wrong by bad luck.
  while (stats.quantum && absl::IsFailedPrecondition(verdict)) {
    if (std::cmp_greater_equal(stats.quantum->attempts, options.max_attempts)) {
      return absl::InternalError(
          absl::StrCat("the checker rejected every quantum attempt (", options.max_attempts,
                       " allowed); use another seed or a lower failure probability. In the last, ",
                       verdict.message()));
    }
    verdict = Attempt(request, solution.answer);
  }
  if (absl::IsFailedPrecondition(verdict)) return ExplainRejection(request, verdict);
  NEGPATH_RETURN_IF_ERROR(verdict);
  monitor.WriteTo(stats);
  return solution;
}

}  // namespace

absl::StatusOr<Solution> Solve(const Graph& graph, const Question& question,
                               const SolveOptions& options) {
  NEGPATH_RETURN_IF_ERROR(CheckQuestion(graph, question, options));
  return RunOnArena(options.threads, [&] { return SolveAndCertify(graph, question, options); });
}

}  // namespace negpath

#include "core/cycles/search.h"

#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/arena.h"

namespace negpath {
namespace {

template <typename T>
T ValueOrThrow(absl::StatusOr<T> result) {
  if (!result.ok()) throw Interruption{result.status()};
  return *std::move(result);
}

}  // namespace

CycleSearch::CycleSearch(const Graph& graph, SolveOptions options)
    : graph_(graph), options_(std::move(options)), policy_(graph, options_.stop) {
  options_.potential = nullptr;
  stats_.algorithm = "howard";
}

absl::StatusOr<Stats> CycleSearch::Run(const Graph& graph, const SolveOptions& options,
                                       absl::FunctionRef<void(CycleSearch&)> body,
                                       absl::FunctionRef<absl::Status()> certify) {
  if (options.backend != BackendKind::kParallel) {
    return absl::InvalidArgumentError(
        "only the parallel backend finds the best cycle, or more than one");
  }
  NEGPATH_RETURN_IF_ERROR(CheckAdmissible(graph.vertex_count(), graph.edge_count(), options));
  return RunOnArena(options.threads, [&]() -> absl::StatusOr<Stats> {
    const Stopwatch watch;
    CycleSearch search(graph, options);
    body(search);
    Stats& stats = search.stats_;
    stats.edge_scans += search.policy_.edge_scans();
    stats.solve_seconds = watch.Seconds() - stats.certify_seconds;
    const absl::Status verdict = Timed(stats.certify_seconds, certify);
    if (absl::IsFailedPrecondition(verdict)) {
      return absl::InternalError(
          absl::StrCat("the checker rejected the answer: ", verdict.message()));
    }
    NEGPATH_RETURN_IF_ERROR(verdict);
    return std::move(stats);
  });
}

bool CycleSearch::Round() {
  if (options_.on_progress) {
    options_.on_progress(
        {.phase = "policy iteration", .edge_scans = stats_.edge_scans + policy_.edge_scans()});
  }
  policy_.Evaluate();
  return policy_.Improve();
}

Answer CycleSearch::Solve(const Graph& graph, const Question& question) {
  Solution solution = ValueOrThrow(negpath::Solve(graph, question, options_));
  const Stats& part = solution.stats;
  if (std::holds_alternative<PotentialQuestion>(question)) stats_.algorithm = part.algorithm;
  stats_.certify_seconds += part.certify_seconds;
  stats_.oracle_calls += part.oracle_calls;
  stats_.decompositions += part.decompositions;
  stats_.give_ups += part.give_ups;
  stats_.scales += part.scales;
  stats_.edge_scans += part.edge_scans;
  stats_.parallel_steps += part.parallel_steps;
  return std::move(solution.answer);
}

Answer CycleSearch::SolveWith(absl::FunctionRef<std::optional<Weight>(EdgeId)> weight_of) {
  EdgeList edges;
  Buffer<EdgeId> original;
  for (uint32_t e = 0; e < graph_.edge_count(); ++e) {
    const EdgeId edge{e};
    if (const std::optional<Weight> weight = weight_of(edge)) {
      edges.Add(graph_.tail(edge), graph_.head(edge), *weight);
      original.push_back(edge);
    }
  }
  stats_.edge_scans += graph_.edge_count();
  Answer answer = Solve(ValueOrThrow(Graph::Create(graph_.vertex_count(), std::move(edges))),
                        PotentialQuestion{});
  if (auto* cycle = std::get_if<NegativeCycle>(&answer)) {
    for (EdgeId& edge : cycle->edges) edge = original[edge];
  }
  return answer;
}

}  // namespace negpath

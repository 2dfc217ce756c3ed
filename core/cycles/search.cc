#include "core/cycles/search.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/add_solve.h"
#include "core/engine/arena.h"

namespace negpath {
namespace {

template <typename T>
T ValueOrThrow(absl::StatusOr<T> result) {
  ThrowIfError(result.status());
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
    NEGPATH_RETURN_IF_ERROR(BlameSolver(Timed(stats.certify_seconds, certify)));
    return std::move(stats);
  });
}

uint64_t CycleSearch::Patience(uint64_t least) const {
  if (options_.algorithm != Algorithm::kAuto) return 0;
  return std::max<uint64_t>(
      least, last_solve_scans_ / (1ULL + graph_.vertex_count() + graph_.edge_count()));
}

bool CycleSearch::Round() {
  if (options_.on_progress) {
    options_.on_progress(
        {.phase = "policy iteration", .edge_scans = stats_.edge_scans + policy_.edge_scans()});
  }
  policy_.Evaluate();
  return policy_.Improve();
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
  CountScans(graph_.edge_count());
  const Graph other = ValueOrThrow(Graph::Create(graph_.vertex_count(), std::move(edges)));
  auto [answer, stats] = ValueOrThrow(Solve(other, PotentialQuestion{}, options_));
  AddSolve(stats, stats_);
  last_solve_scans_ = stats.edge_scans;
  if (auto* cycle = std::get_if<NegativeCycle>(&answer)) {
    for (EdgeId& edge : cycle->edges) edge = original[edge];
  }
  return std::move(answer);
}

}  // namespace negpath

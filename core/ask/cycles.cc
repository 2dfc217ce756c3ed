#include "core/ask/cycles.h"

#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "core/ask/describe.h"
#include "core/base/status_macros.h"
#include "core/certify/certify.h"
#include "core/cycles/cycles.h"
#include "core/engine/arena.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/numbers/walks.h"

namespace negpath {
namespace {

absl::StatusOr<Stats> AskBestCycle(const NamedGraph& graph, bool with_proof,
                                   const SolveOptions& options, ResultSink& sink) {
  NEGPATH_ASSIGN_OR_RETURN(MeanCycle best, FindLeastMeanCycle(graph.graph, options));
  Finding finding = {
      .kind = best.edges.empty() ? Finding::Kind::kAcyclic : Finding::Kind::kBestCycle,
      .cycle = DescribeWalk(graph, best.edges)};
  if (with_proof) {
    finding.potentials = std::move(best.price);
    finding.parts = std::move(best.order);
  }
  NEGPATH_RETURN_IF_ERROR(sink.Add(std::move(finding)));
  return std::move(best.stats);
}

// The given potential as the proof that there is no cycle, unless it is wrong or the caller chose a
// solver.
std::optional<DisjointCycles> NoneByGivenPotential(const Graph& graph,
                                                   const SolveOptions& options) {
  if (options.potential == nullptr || options.backend != BackendKind::kParallel ||
      options.algorithm != Algorithm::kAuto) {
    return std::nullopt;
  }
  Answer answer = *options.potential;
  Stats stats;
  stats.algorithm = "known-potential";
  const auto check = [&] { return Certify(graph, PotentialQuestion{}, answer, options.stop); };
  if (!Timed(stats.certify_seconds, check).ok()) return std::nullopt;
  return DisjointCycles{.rest = std::get<Potential>(std::move(answer)), .stats = std::move(stats)};
}

absl::StatusOr<DisjointCycles> FindNegativeCycles(const Graph& graph, uint32_t count,
                                                  const SolveOptions& options) {
  if (auto none = NoneByGivenPotential(graph, options)) return *std::move(none);
  if (count > 1) return FindDisjointCycles(graph, count, options);
  // One cycle is a question for Solve, which every backend answers.
  NEGPATH_ASSIGN_OR_RETURN(Solution solution, Solve(graph, PotentialQuestion{}, options));
  DisjointCycles found = {.stats = std::move(solution.stats)};
  if (auto* cycle = std::get_if<NegativeCycle>(&solution.answer)) {
    found.cycles.push_back(std::move(cycle->edges));
  } else {
    found.rest = std::get<Potential>(std::move(solution.answer));
  }
  return found;
}

absl::StatusOr<Stats> AskNegativeCycles(const NamedGraph& graph, uint32_t count,
                                        const SolveOptions& options, ResultSink& sink,
                                        const PotentialSink& keep) {
  NEGPATH_ASSIGN_OR_RETURN(DisjointCycles found, FindNegativeCycles(graph.graph, count, options));
  for (const std::vector<EdgeId>& cycle : found.cycles) {
    if (ExactSign(graph, cycle) >= 0) {
      return absl::InternalError("a cycle is negative in the rounded weights alone");
    }
    NEGPATH_RETURN_IF_ERROR(
        sink.Add({.kind = Finding::Kind::kNegativeCycle, .cycle = DescribeWalk(graph, cycle)}));
  }
  if (found.rest) {
    if (keep && found.cycles.empty()) keep(std::make_shared<const Potential>(*found.rest));
    NEGPATH_RETURN_IF_ERROR(sink.Add(ask::Describe(ask::View(graph), *std::move(found.rest))));
  }
  return std::move(found.stats);
}

}  // namespace

absl::StatusOr<Stats> AskCycles(const NamedGraph& graph, const CyclesRequest& request,
                                bool with_proof, const SolveOptions& options, ResultSink& sink,
                                const PotentialSink& keep) {
  std::optional<NamedGraph> dearer;
  if (!request.fee.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(dearer, WithFee(graph, request.fee, options.stop));
  }
  // A fee only raises weights: the graph's potential stays feasible, but not the other way round.
  const NamedGraph& asked = dearer ? *dearer : graph;
  if (request.best) return AskBestCycle(asked, with_proof, options, sink);
  return AskNegativeCycles(asked, request.count, options, sink, dearer ? nullptr : keep);
}

}  // namespace negpath

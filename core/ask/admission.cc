// What can be said of a request from the size of the graph alone: whether it makes sense, and what
// it may cost.
#include <algorithm>
#include <limits>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/ask/ask.h"
#include "core/ask/view.h"
#include "core/base/status_macros.h"
#include "core/engine/arena.h"
#include "core/engine/engine.h"
#include "core/paths/limits.h"

namespace negpath {
namespace {

absl::Status Clash(const char* one, const char* other, const char* reason) {
  return absl::InvalidArgumentError(
      absl::StrCat(one, " cannot be combined with ", other, ": ", reason));
}

absl::Status CheckPathsRequest(const PathsRequest& paths) {
  if (paths.all_pairs && !paths.sources.empty()) {
    return Clash("all-pairs", "a source", "every vertex is one already");
  }
  if (!paths.all_pairs && paths.sources.empty()) {
    return absl::InvalidArgumentError("shortest paths need a source, or all-pairs");
  }
  const bool minus_infinity = paths.on_cycle == OnCycle::kMinusInfinity;
  if (paths.max_hops && minus_infinity) {
    return Clash("max-hops", "minus-infinity", "a walk of bounded length has a finite weight");
  }
  if (!paths.battery) return absl::OkStatus();
  if (minus_infinity) return Clash("a battery", "minus-infinity", "the charge is bounded");
  if (paths.longest) return Clash("a battery", "longest", "the best route uses the least charge");
  if (paths.reverse) return Clash("a battery", "reverse", "the charge is known only at the start");
  return ask::ReadBattery(*paths.battery, 0).status();
}

absl::Status CheckCyclesRequest(const CyclesRequest& cycles) {
  if (cycles.count == 0) return absl::InvalidArgumentError("the count must be at least 1");
  if (cycles.best && cycles.count > 1) return Clash("best", "a count", "one cycle is the best");
  return absl::OkStatus();
}

// The first thing in the request that only the parallel backend has, or null.
const char* ParallelOnly(const Request& request) {
  if (const auto* paths = std::get_if<PathsRequest>(&request.question)) {
    if (paths->all_pairs) return "all-pairs";
    if (paths->sources.size() > 1) return "several sources";
    if (paths->max_hops) return "max-hops";
    if (paths->battery) return "a battery";
    if (paths->on_cycle == OnCycle::kMinusInfinity) return "minus-infinity";
  }
  if (const auto* cycles = std::get_if<CyclesRequest>(&request.question)) {
    if (cycles->best) return "the best cycle";
    if (cycles->count > 1) return "a count of cycles";
  }
  return std::holds_alternative<ScheduleRequest>(request.question) ? "a schedule" : nullptr;
}

// An estimate in floating point, where no product of a client's numbers overflows.
struct Needs {
  double bytes = 0;
  double passes = 1;
};

// A step with short names; a vertex's distance, parent and edge; a finding with none of those.
constexpr double kStepBytes = sizeof(Step) + 64;
constexpr double kRowBytes = sizeof(Distance) + sizeof(VertexId) + sizeof(EdgeId);
constexpr double kFindingBytes = sizeof(Finding);

double GraphBytes(double n, double m) { return 32 * m + 8 * n; }

Needs PathsNeeds(const PathsRequest& paths, double n, double m, int threads) {
  const double sources = paths.all_pairs ? n : static_cast<double>(paths.sources.size());
  const auto targets = static_cast<double>(paths.targets.size());
  Needs needs = {.passes = sources};
  if (paths.reverse || paths.longest || paths.battery) needs.bytes += GraphBytes(n, m) + 32 * n;

  // A path to a cycle and the cycle itself visit each vertex once at most; one to a target beyond
  // the cycle visits it three times.
  double steps = paths.on_cycle == OnCycle::kMinusInfinity ? 3 * n : n;
  double links = 2 * n;
  if (paths.max_hops) {
    const double hops = *paths.max_hops;
    const auto vertices = static_cast<uint64_t>(n);
    needs.passes *= std::max(1.0, hops);
    steps = targets == 0 ? 0 : std::min(hops, static_cast<double>(paths::MostSteps(vertices)));
    links = std::min(hops * n, 3 * static_cast<double>(paths::MostLinks(vertices)));
  }
  const double walk_bytes = steps * kStepBytes + kFindingBytes;
  if (sources == 1 && targets == 0 && !paths.max_hops && !paths.battery &&
      paths.on_cycle == OnCycle::kReport) {
    return needs;
  }

  // The graph's pieces and useful arcs; each thread's labels; and the answers that wait for their
  // turn.
  const double searches = std::min<double>(sources, threads);
  const double waiting = std::min(sources, 2.0 * static_cast<double>(paths::BatchSize(
                                                     static_cast<uint64_t>(n + targets), threads)));
  const double trail_bytes = targets == 0 ? 0 : 24 * links + 48 * targets;
  needs.bytes += 2 * GraphBytes(n, m) + 96 * n + 8 * (sources + targets) + searches * 192 * n +
                 waiting * (n * kRowBytes + trail_bytes) + (targets == 0 ? 0 : walk_bytes);
  return needs;
}

Needs NeedsOf(const Request& request, double n, double m, int threads) {
  if (const auto* paths = std::get_if<PathsRequest>(&request.question)) {
    return PathsNeeds(*paths, n, m, threads);
  }
  Needs needs;
  if (const auto* cycles = std::get_if<CyclesRequest>(&request.question)) {
    const double count = std::min<double>(cycles->count, n + 1);
    // The best cycle may need a search of the means, with a pass for each bit.
    needs.passes = cycles->best ? 64 : count;
    if (cycles->best || count > 1) needs.bytes = 100 * n + 60 * m;
    // The graph with the fee has its own copy of the rates.
    if (!cycles->fee.empty()) needs.bytes += GraphBytes(n, m) + 64 * m;
  }
  if (std::holds_alternative<ScheduleRequest>(request.question)) {
    needs.passes = 3;
    needs.bytes = GraphBytes(n, m) + 192 * n;
  }
  return needs;
}

int64_t Saturated(double value) {
  constexpr int64_t kMost = std::numeric_limits<int64_t>::max();
  return value < static_cast<double>(kMost) ? static_cast<int64_t>(value) : kMost;
}

}  // namespace

absl::Status CheckRequest(const Request& request, uint64_t vertex_count, uint64_t edge_count,
                          const SolveOptions& options) {
  if (const auto* paths = std::get_if<PathsRequest>(&request.question)) {
    NEGPATH_RETURN_IF_ERROR(CheckPathsRequest(*paths));
  }
  if (const auto* cycles = std::get_if<CyclesRequest>(&request.question)) {
    NEGPATH_RETURN_IF_ERROR(CheckCyclesRequest(*cycles));
  }
  const char* lacking = options.backend == BackendKind::kParallel ? nullptr : ParallelOnly(request);
  if (lacking != nullptr) {
    return absl::InvalidArgumentError(
        absl::StrCat("the ", options.backend == BackendKind::kCongest ? "congest" : "quantum",
                     " backend does not simulate ", lacking, "; use the parallel backend"));
  }
  return CheckAdmissible(vertex_count, edge_count, options);
}

AskEstimate EstimateAsk(const Request& request, uint64_t vertex_count, uint64_t edge_count,
                        const SolveOptions& options) {
  const auto n = static_cast<double>(vertex_count);
  const auto m = static_cast<double>(edge_count);
  const Needs needs = NeedsOf(request, n, m, UsableThreads(options.threads));
  const auto solve_bytes =
      static_cast<double>(EstimateSolveBytes(vertex_count, edge_count, options));
  const bool near_linear =
      options.backend == BackendKind::kParallel &&
      (options.algorithm == Algorithm::kAuto || options.algorithm == Algorithm::kScaleDown);
  return {.bytes = static_cast<uint64_t>(Saturated(solve_bytes + needs.bytes)),
          .cost = near_linear ? Saturated((n + m) * std::max(1.0, needs.passes))
                              : std::numeric_limits<int64_t>::max()};
}

}  // namespace negpath

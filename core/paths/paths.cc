#include "core/paths/paths.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/overloaded.h"
#include "core/base/status_macros.h"
#include "core/paths/in_order.h"
#include "core/paths/limits.h"
#include "core/paths/prices.h"
#include "core/paths/source_solver.h"

namespace negpath {
namespace paths {
namespace {

// Beyond this many hops the limit seldom binds, so it pays to try first without it.
constexpr uint32_t kManyHops = 256;

constexpr size_t kFewSources = 16;

bool IsOneSolve(const PathsProblem& problem) {
  const PathRules& rules = problem.rules;
  return problem.sources.size() == 1 && !rules.max_hops && !rules.battery;
}

absl::Status CheckProblem(const Graph& graph, const PathsProblem& problem,
                          const SolveOptions& options) {
  for (const std::vector<VertexId>* vertices : {&problem.sources, &problem.targets}) {
    if (vertices->empty() || std::ranges::max(*vertices) < graph.vertex_count()) continue;
    return absl::InvalidArgumentError(absl::StrCat("a source or target is not one of the graph's ",
                                                   graph.vertex_count(), " vertices"));
  }
  const auto& [max_hops, battery, minus_infinity] = problem.rules;
  if (minus_infinity && (max_hops || battery)) {
    return absl::InvalidArgumentError("minus-infinity goes with neither max-hops nor a battery");
  }
  if (battery && (battery->start < 0 || battery->start > battery->capacity ||
                  battery->capacity > ChargeLimits::kMaxCapacity)) {
    return absl::InvalidArgumentError("the battery's charge or capacity is out of range");
  }
  if (options.backend != BackendKind::kParallel && (!IsOneSolve(problem) || minus_infinity)) {
    return absl::InvalidArgumentError("a simulator finds only the plain paths from one source");
  }
  return absl::OkStatus();
}

// One call of FindPaths.
class PathFinder {
 public:
  PathFinder(const Graph& graph, const PathsProblem& problem, const PathsReceiver& receiver,
             Session& session)
      : graph_(graph), problem_(problem), receiver_(receiver), session_(session) {}

  void Run() {
    std::optional<SourceAnswer> only;
    session_.Work([&] { only = Prepare(); });
    if (only) return Deliver(problem_.sources.front(), *std::move(only));
    SolveEach();
  }

 private:
  // Lays the groundwork, unless that answers the only source on the way.
  std::optional<SourceAnswer> Prepare() {
    if (problem_.rules.max_hops.value_or(UINT32_MAX) <= kManyHops) return std::nullopt;
    bool has_cycle = false;
    if (StartsFromFirstSource()) {
      Answer answer = session_.Solve(graph_, ShortestPathsQuestion{problem_.sources.front()});
      auto* tree = std::get_if<ShortestPathTree>(&answer);
      if (tree != nullptr && IsOneSolve(problem_)) return AnswerFrom(std::move(*tree));
      if (simulated_) return std::get<NegativeCycle>(std::move(answer));
      has_cycle = tree == nullptr;
      const auto reached = [&](VertexId v) { return tree->distance[v] != kUnreachable; };
      if (!has_cycle && std::ranges::all_of(problem_.sources, reached)) {
        groundwork_.survey = Survey{.price = std::move(tree->distance)};
        return std::nullopt;
      }
    }
    std::optional<Potential> potential;
    if (!has_cycle) potential = FindPotential(graph_, session_, receiver_.keep);
    groundwork_.survey =
        potential ? Survey{.price = std::move(potential->price)} : SurveyCycles(graph_, session_);
    if (!potential && !problem_.targets.empty()) KeepSoundPrices(*groundwork_.survey);
    return std::nullopt;
  }

  // The distances from one source are a potential for all that it reaches, and on roads they cost a
  // fraction of the graph's own. But searches on them stop later, so they serve only a few.
  bool StartsFromFirstSource() const {
    if (simulated_) return true;
    return NeedsSolving(graph_, session_.options()) && !receiver_.keep &&
           !problem_.sources.empty() && problem_.sources.size() <= kFewSources;
  }

  SourceAnswer AnswerFrom(ShortestPathTree tree) {
    if (!simulated_) ChooseParents(graph_, groundwork_.targets, tree, session_.monitor());
    if (!problem_.targets.empty()) return ArrivalsIn(graph_, problem_, std::move(tree));
    session_.Check([&] { return certify::CheckDistances(input_, problem_.rules, tree); });
    return tree;
  }

  void KeepSoundPrices(const Survey& survey) {
    Buffer<Distance> price(graph_.vertex_count());
    for (uint32_t v = 0; v < price.size(); ++v) {
      price[v] = survey.ReachesCycle(VertexId{v}) ? kUnreachable : survey.price[v];
    }
    groundwork_.sound_price = Distances(std::move(price));
    session_.Check([&] { return certify::CheckSettled(input_, {}, groundwork_.sound_price); });
  }

  void SolveEach() {
    const std::vector<VertexId>& sources = problem_.sources;
    const int threads = tbb::this_task_arena::max_concurrency();
    session_.SetWorkers(static_cast<int>(std::clamp<size_t>(sources.size(), 1, threads)));
    const PhaseScope phase(session_.monitor(), Phase::kDistances);
    const char* route = NeedsSolving(graph_, session_.options()) ? "johnson" : "dijkstra";
    session_.SetAlgorithm(problem_.rules.max_hops ? "hop-limited" : route);
    // Learning pays only if a good share of the vertices are sources.
    const bool learns = problem_.targets.empty() && !problem_.rules.battery &&
                        8 * sources.size() >= graph_.vertex_count();
    UsefulArcs arcs(graph_, learns);
    tbb::enumerable_thread_specific<SourceSolver> solvers(std::cref(groundwork_), std::ref(arcs),
                                                          std::ref(session_));
    const auto solve = [&](size_t i) {
      session_.monitor().Poll();
      SourceAnswer answer;
      session_.Work([&] { answer = solvers.local().Solve(sources[i]); });
      return answer;
    };
    MakeInOrder(
        sources.size(), BatchSize(graph_.vertex_count() + problem_.targets.size(), threads), solve,
        [&](size_t i, SourceAnswer answer) { Deliver(sources[i], std::move(answer)); },
        [&] { session_.Abandon(); });
  }

  void Deliver(VertexId source, SourceAnswer answer) {
    std::visit(Overloaded{[&](Arrivals& arrivals) { DeliverRoutes(source, arrivals); },
                          [&](auto& whole) { HandOver(std::move(whole)); }},
               answer);
    session_.CountSource();
  }

  void DeliverRoutes(VertexId source, Arrivals& arrivals) {
    for (size_t i = 0; i < problem_.targets.size(); ++i) {
      const Arrivals::Arrival& arrival = arrivals.each[i];
      Route route = {source, problem_.targets[i], arrival.distance};
      session_.Work([&] {
        route.edges = arrivals.trails.Edges(arrival.trail);
        route.cycle.assign(arrival.cycle.begin(), arrival.cycle.end());
        session_.Check([&] { return certify::CheckAttained(input_, problem_.rules, route); });
      });
      if (i == 0) route.bounds = std::move(arrivals.bounds);
      HandOver(std::move(route));
    }
  }

  void HandOver(PathsAnswer answer) {
    session_.options().stop.Poll();
    ThrowIfError(receiver_.take(std::move(answer)));
  }

  const Graph& graph_;
  const PathsProblem& problem_;
  const PathsReceiver& receiver_;
  Session& session_;
  certify::Input input_{graph_, session_.options().stop};
  Groundwork groundwork_{graph_, problem_, TargetSet(graph_.vertex_count(), problem_.targets)};
  const bool simulated_ = session_.options().backend != BackendKind::kParallel;
};

// Solve can put all threads to work on one source.
absl::StatusOr<Stats> SolveWholeTree(const Graph& graph, VertexId source,
                                     const SolveOptions& options, const PathsReceiver& receiver) {
  NEGPATH_ASSIGN_OR_RETURN(Solution solution, Solve(graph, ShortestPathsQuestion{source}, options));
  if (auto* tree = std::get_if<ShortestPathTree>(&solution.answer)) {
    NEGPATH_RETURN_IF_ERROR(receiver.take(std::move(*tree)));
  } else {
    NEGPATH_RETURN_IF_ERROR(receiver.take(std::get<NegativeCycle>(std::move(solution.answer))));
  }
  return std::move(solution.stats);
}

}  // namespace
}  // namespace paths

absl::StatusOr<Stats> FindPaths(const Graph& graph, const PathsProblem& problem,
                                const SolveOptions& options, const PathsReceiver& receiver) {
  NEGPATH_RETURN_IF_ERROR(paths::CheckProblem(graph, problem, options));
  if (paths::IsOneSolve(problem) && problem.targets.empty() && !problem.rules.minus_infinity) {
    return paths::SolveWholeTree(graph, problem.sources.front(), options, receiver);
  }
  return paths::Session::Run(graph, options, problem.sources.size(), [&](paths::Session& session) {
    paths::PathFinder(graph, problem, receiver, session).Run();
  });
}

}  // namespace negpath

#include "core/paths/source_solver.h"

#include <utility>

namespace negpath::paths {
namespace {

template <typename Label>
Distances Tabulate(uint32_t vertex_count, const Label& label) {
  Buffer<Distance> labels(vertex_count);
  for (uint32_t v = 0; v < vertex_count; ++v) labels[v] = label(VertexId{v});
  return Distances(std::move(labels));
}

}  // namespace

Arrivals ArrivalsIn(const Graph& graph, const PathsProblem& problem, ShortestPathTree tree) {
  Arrivals arrivals;
  TreeTracer tracer(graph, tree.parent_edge, arrivals.trails);
  for (const VertexId target : problem.targets) {
    const Distance distance = tree.distance[target];
    arrivals.each.push_back(
        {distance, distance == kMinusInfinity ? kEmptyTrail : tracer.To(target)});
  }
  if (problem.with_bounds) arrivals.bounds = std::move(tree.distance);
  return arrivals;
}

SourceAnswer SourceSolver::Solve(VertexId source) {
  const std::optional<Survey>& survey = groundwork_.survey;
  if (survey && !survey->ReachesCycle(source)) {
    if (std::optional<SourceAnswer> answer = OnPotential(source)) return *std::move(answer);
  }
  if (rules_.max_hops) return ByRounds(source);
  if (rules_.minus_infinity) return AroundCycles(source);
  NegativeCycle cycle = NearestCycle(graph_, *survey, source);
  session_.monitor().edge_scans.Add(cycle.path.size() + cycle.edges.size());
  session_.Check([&] { return certify::CheckCycle(input_, cycle); });
  return cycle;
}

std::optional<SourceAnswer> SourceSolver::OnPotential(VertexId source) {
  const auto too_deep = [&] { return rules_.max_hops && dijkstra().depth() > *rules_.max_hops; };
  if (problem_.targets.empty()) {
    ShortestPathTree tree = dijkstra().Tree(source, {});
    session_.monitor().edge_scans.Add(arcs_.Learn(tree));
    if (too_deep()) return std::nullopt;
    return Checked(std::move(tree));
  }
  const Ball ball = dijkstra().Grow(source, groundwork_.targets);
  if (too_deep()) return std::nullopt;
  session_.Check([&] {
    const Survey& survey = *groundwork_.survey;
    if (!ball_bounds_) {
      ball_bounds_.emplace(input_, rules_,
                           survey.cycles.empty() ? survey.price : groundwork_.sound_price);
    }
    return ball_bounds_->Start(source, ball);
  });
  const auto bound = [&](VertexId v) { return (*ball_bounds_)[v]; };
  Arrivals arrivals;
  TreeTracer tracer(graph_, dijkstra().parent_edges(), arrivals.trails);
  for (const VertexId target : problem_.targets) {
    arrivals.each.push_back({bound(target), tracer.To(target)});
  }
  if (problem_.with_bounds && !rules_.max_hops) {
    arrivals.bounds = Tabulate(graph_.vertex_count(), bound);
  }
  return arrivals;
}

SourceAnswer SourceSolver::AroundCycles(VertexId source) {
  const Survey& survey = *groundwork_.survey;
  const Shadow shadow = ShadowFrom(graph_, survey, source, session_.monitor());
  ShortestPathTree tree = dijkstra().Tree(source, shadow.vertices);
  for (const VertexId v : shadow.vertices) tree.parent_edge[v] = shadow.parent_edge[v];
  tree.distance = Tabulate(graph_.vertex_count(), [&](VertexId v) {
    return shadow.cycle_of[v] == Survey::kNoCycle ? tree.distance[v] : kMinusInfinity;
  });
  tree = Checked(std::move(tree));
  if (problem_.targets.empty()) return tree;

  Arrivals arrivals = ArrivalsIn(graph_, problem_, std::move(tree));
  TreeTracer to_cycle(graph_, shadow.approach, arrivals.trails);
  TreeTracer from_cycle(graph_, shadow.parent_edge, arrivals.trails);
  for (size_t i = 0; i < problem_.targets.size(); ++i) {
    const VertexId target = problem_.targets[i];
    if (shadow.cycle_of[target] == Survey::kNoCycle) continue;
    Arrivals::Arrival& arrival = arrivals.each[i];
    arrival.cycle = survey.cycles[shadow.cycle_of[target]];
    const VertexId start = graph_.tail(arrival.cycle.front());
    from_cycle.SetRoot(start, to_cycle.To(start));
    arrival.trail = from_cycle.To(target);
  }
  return arrivals;
}

SourceAnswer SourceSolver::ByRounds(VertexId source) {
  if (!hop_search_) hop_search_.emplace(graph_, rules_, session_.monitor());
  if (problem_.targets.empty()) return Checked(hop_search_->Tree(source));
  Arrivals arrivals = hop_search_->Walks(source, problem_.targets);
  session_.Check([&] {
    if (!hop_bounds_) hop_bounds_.emplace(input_, rules_);
    hop_bounds_->Start(source);
    return absl::OkStatus();
  });
  for (size_t i = 0; i < problem_.targets.size(); ++i) {
    arrivals.each[i].distance = (*hop_bounds_)[problem_.targets[i]];
  }
  return arrivals;
}

ShortestPathTree SourceSolver::Checked(ShortestPathTree tree) {
  session_.Check([&] { return certify::CheckDistances(input_, rules_, tree); });
  return tree;
}

Dijkstra& SourceSolver::dijkstra() {
  if (dijkstra_ == nullptr) {
    dijkstra_ = Dijkstra::Create(graph_, arcs_, groundwork_.survey->price, rules_.battery,
                                 session_.monitor());
  }
  return *dijkstra_;
}

}  // namespace negpath::paths

#include "core/paths/survey.h"

#include <utility>
#include <variant>

#include "core/backends/parallel/work_meter.h"
#include "core/paths/bad_components.h"

namespace negpath::paths {
namespace {

// Breadth first from queue[next] on. `enter` says whether the far end of an arc is new.
template <typename Enter>
void Spread(const Adjacency& arcs, std::vector<VertexId>& queue, size_t next,
            parallel::WorkMeter& meter, const Enter& enter) {
  for (; next < queue.size(); ++next) {
    const VertexId from = queue[next];
    meter.CountVertex(arcs[from].size());
    for (const Arc& arc : arcs[from]) {
      if (enter(arc)) queue.push_back(arc.other);
    }
  }
}

Distances PricesAround(const Graph& graph, const std::vector<bool>& bad, Session& session) {
  const EdgeList& all = graph.edges();
  EdgeList edges;
  for (size_t e = 0; e < all.size(); ++e) {
    if (!bad[all.tails[e]] && !bad[all.heads[e]]) {
      edges.Add(all.tails[e], all.heads[e], all.weights[e]);
    }
  }
  session.monitor().edge_scans.Add(all.size());
  const absl::StatusOr<Graph> rest = Graph::Create(graph.vertex_count(), std::move(edges));
  ThrowIfError(rest.status());
  Answer answer = session.Solve(*rest, PotentialQuestion{});
  if (auto* potential = std::get_if<Potential>(&answer)) return std::move(potential->price);
  throw Interruption{absl::InternalError("a negative cycle lies outside the bad components")};
}

void PointTowardCycles(const Graph& graph, Survey& survey, Monitor& monitor) {
  survey.cycle_at.assign(graph.vertex_count(), Survey::kNoCycle);
  survey.toward.assign(graph.vertex_count(), kNoEdge);
  std::vector<VertexId> queue;
  for (uint32_t cycle = 0; cycle < survey.cycles.size(); ++cycle) {
    for (const EdgeId edge : survey.cycles[cycle]) {
      queue.push_back(graph.tail(edge));
      survey.cycle_at[queue.back()] = cycle;
      survey.toward[queue.back()] = edge;
    }
  }
  const Adjacency in(graph.vertex_count(), graph.edges(), Direction::kBackward, monitor.stop());
  monitor.edge_scans.Add(graph.edge_count());
  parallel::WorkMeter meter(monitor);
  Spread(in, queue, 0, meter, [&](const Arc& arc) {
    if (survey.toward[arc.other] != kNoEdge) return false;
    survey.toward[arc.other] = arc.edge;
    return true;
  });
}

}  // namespace

Survey SurveyCycles(const Graph& graph, Session& session) {
  BadComponents bad = FindBadComponents(graph, session);
  Survey survey = {PricesAround(graph, bad.holds, session), std::move(bad.cycles)};
  PointTowardCycles(graph, survey, session.monitor());
  return survey;
}

NegativeCycle NearestCycle(const Graph& graph, const Survey& survey, VertexId source) {
  NegativeCycle found = {.source = source};
  VertexId v = source;
  const auto step_along = [&](std::vector<EdgeId>& walk) {
    walk.push_back(survey.toward[v]);
    v = graph.head(walk.back());
  };
  while (survey.cycle_at[v] == Survey::kNoCycle) step_along(found.path);
  const size_t length = survey.cycles[survey.cycle_at[v]].size();
  while (found.edges.size() < length) step_along(found.edges);
  return found;
}

Shadow ShadowFrom(const Graph& graph, const Survey& survey, VertexId source, Monitor& monitor) {
  const uint32_t n = graph.vertex_count();
  Shadow shadow = {.cycle_of = Buffer<uint32_t>(n, Survey::kNoCycle),
                   .parent_edge = Buffer<EdgeId>(n, kNoEdge),
                   .approach = Buffer<EdgeId>(n, kNoEdge)};
  parallel::WorkMeter meter(monitor);
  std::vector<VertexId> reached = {source};
  Spread(graph.out(), reached, 0, meter, [&](const Arc& arc) {
    if (arc.other == source || shadow.approach[arc.other] != kNoEdge) return false;
    shadow.approach[arc.other] = arc.edge;
    return true;
  });

  for (const VertexId entry : reached) {
    // A shadow covers all of a cycle or none of it.
    const uint32_t cycle = survey.cycle_at[entry];
    if (cycle == Survey::kNoCycle || shadow.cycle_of[entry] != Survey::kNoCycle) continue;
    const auto cover = [&](const Arc& arc) {
      if (shadow.cycle_of[arc.other] != Survey::kNoCycle) return false;
      shadow.cycle_of[arc.other] = cycle;
      shadow.parent_edge[arc.other] = arc.edge;
      return true;
    };
    const size_t first = shadow.vertices.size();
    for (const EdgeId edge : survey.cycles[cycle]) {
      cover({graph.head(edge), edge, graph.weight(edge)});
      shadow.vertices.push_back(graph.head(edge));
    }
    Spread(graph.out(), shadow.vertices, first, meter, cover);
  }
  return shadow;
}

}  // namespace negpath::paths

#include "core/ask/claims.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/text.h"

namespace negpath::ask {
namespace {

using certify::Flaw;

Prefer PreferenceOf(const View& view) {
  return view.negated() ? Prefer::kHeaviest : Prefer::kLightest;
}

// The input's edge at `position`, which must lead from `tail` to `head` in the input.
absl::StatusOr<EdgeId> ClaimedEdge(const View& view, uint32_t position, VertexId tail,
                                   VertexId head) {
  const NamedGraph& named = view.named();
  const std::optional<EdgeId> edge = FindEdge(named, position, tail, head, PreferenceOf(view));
  if (edge) return *edge;
  return Flaw("there is no edge ", position, " from ", Quote(named.names[tail]), " to ",
              Quote(named.names[head]));
}

// The steps with their weights at the graph's own scale, which a battery may have passed.
absl::StatusOr<std::vector<Step>> AtGraphScale(const View& view, std::span<const Step> claimed) {
  std::vector<Step> steps(claimed.begin(), claimed.end());
  for (Step& step : steps) {
    for (int scale = view.scale(); scale > view.named().scale; --scale) {
      if (step.weight % 10 != 0) return Flaw("edge ", uint32_t{step.edge}, " has another weight");
      step.weight /= 10;
    }
  }
  return steps;
}

}  // namespace

certify::Input InputOf(const View& view, const StopToken& stop) {
  const NamedGraph& named = view.named();
  const auto vertex_name = [&named](VertexId vertex) { return Quote(named.names[vertex]); };
  const auto edge_name = [&named, vertex_name](EdgeId edge) {
    return absl::StrCat("edge ", uint32_t{named.origin.PositionOf(edge)}, " (",
                        vertex_name(named.graph.tail(edge)), " -> ",
                        vertex_name(named.graph.head(edge)), ")");
  };
  return {view.graph(), stop, vertex_name, edge_name};
}

absl::StatusOr<VertexId> ClaimedVertex(const View& view, const std::optional<std::string>& name,
                                       const char* role) {
  if (!name) return Flaw("an answer lacks its ", role);
  if (const std::optional<VertexId> vertex = view.named().names.Find(*name)) return *vertex;
  return Flaw("the graph has no vertex ", Quote(*name));
}

absl::StatusOr<std::vector<EdgeId>> ClaimedWalk(const View& view, std::span<const Step> steps) {
  NEGPATH_ASSIGN_OR_RETURN(const std::vector<Step> rescaled, AtGraphScale(view, steps));
  NEGPATH_ASSIGN_OR_RETURN(std::vector<EdgeId> walk,
                           ResolveWalk(view.named(), rescaled, PreferenceOf(view)));
  if (view.reversed()) std::ranges::reverse(walk);
  return walk;
}

absl::StatusOr<std::vector<EdgeId>> ClaimedRoute(const View& view, std::span<const Step> steps) {
  NEGPATH_ASSIGN_OR_RETURN(std::vector<EdgeId> walk, ClaimedWalk(view, steps));
  if (std::ranges::all_of(steps, [](const Step& step) { return step.charge.empty(); })) return walk;
  const std::vector<Step> actual = view.RouteSteps(walk);
  for (size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].charge == actual[i].charge) continue;
    return Flaw("the charge after edge ", uint32_t{steps[i].edge}, " is not ",
                Quote(steps[i].charge));
  }
  return walk;
}

absl::StatusOr<NegativeCycle> ClaimedCycle(const View& view, const Finding& finding) {
  NegativeCycle cycle;
  if (finding.source) {
    NEGPATH_ASSIGN_OR_RETURN(cycle.source, ClaimedVertex(view, finding.source, "source"));
  }
  NEGPATH_ASSIGN_OR_RETURN(cycle.edges, ClaimedWalk(view, finding.cycle));
  NEGPATH_ASSIGN_OR_RETURN(cycle.path, ClaimedWalk(view, finding.path));
  return cycle;
}

absl::StatusOr<ShortestPathTree> ClaimedTree(const View& view, VertexId source, Distances distances,
                                             std::span<const VertexId> parents,
                                             Buffer<EdgeId> positions) {
  const NamedGraph& named = view.named();
  const uint32_t n = named.graph.vertex_count();
  if (parents.size() != n || positions.size() != n) {
    return Flaw("the answer has ", parents.size(), " parents and ", positions.size(),
                " parent edges for ", n, " vertices");
  }
  for (uint32_t v = 0; v < n; ++v) {
    EdgeId& edge = positions[v];
    if (parents[v] == kNoVertex && edge == kNoEdge) continue;
    if (parents[v] >= n || edge == kNoEdge) {
      return Flaw("vertex ", Quote(named.names[VertexId{v}]),
                  " must have both a parent and an edge of the graph, or neither");
    }
    std::pair ends{parents[v], VertexId{v}};
    if (view.reversed()) std::swap(ends.first, ends.second);
    NEGPATH_ASSIGN_OR_RETURN(edge, ClaimedEdge(view, edge, ends.first, ends.second));
  }
  return ShortestPathTree{source, std::move(distances), std::move(positions)};
}

}  // namespace negpath::ask

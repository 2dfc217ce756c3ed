#include "core/ask/describe.h"

#include <optional>
#include <utility>

#include "core/formats/numbers/walks.h"

namespace negpath::ask {

Finding::Kind KindOfRoute(Distance distance) {
  if (distance == kUnreachable) return Finding::Kind::kNoPath;
  return distance == kMinusInfinity ? Finding::Kind::kUnboundedPath : Finding::Kind::kPath;
}

Finding Describe(const View& view, ShortestPathTree tree) {
  Buffer<VertexId> parents = DescribeParents(view.graph(), view.named().origin, tree.parent_edge);
  return {.kind = Finding::Kind::kDistances,
          .source = view.named().names[tree.source],
          .distances = view.Signed(std::move(tree.distance)),
          .parents = std::move(parents),
          .parent_edges = std::move(tree.parent_edge)};
}

Finding Describe(const View& view, const NegativeCycle& cycle) {
  Finding finding = {.kind = Finding::Kind::kNegativeCycle,
                     .cycle = view.Steps(cycle.edges),
                     .path = view.Steps(cycle.path)};
  if (cycle.source) finding.source = view.named().names[*cycle.source];
  return finding;
}

Finding Describe(const View& view, Route route) {
  return {.kind = KindOfRoute(route.distance),
          .source = view.named().names[route.source],
          .target = view.named().names[route.target],
          .potentials = view.Signed(std::move(route.bounds)),
          .cycle = view.Steps(route.cycle),
          .path = view.RouteSteps(route.edges)};
}

Finding Describe(const View& view, Potential potential) {
  // A constraint on one variable alone is measured from the vertex "0", so only a potential that is
  // 0 there solves the constraints as they were written.
  const NamedGraph& named = view.named();
  const std::optional<VertexId> zero =
      named.origin.meaning.constraints ? named.names.Find("0") : std::nullopt;
  if (zero) {
    Buffer<Distance> shifted(potential.price.size());
    for (size_t v = 0; v < shifted.size(); ++v) {
      shifted[v] = potential.price[v] - potential.price[*zero];
    }
    potential.price = Distances(std::move(shifted));
  }
  return {.kind = Finding::Kind::kPotential, .potentials = std::move(potential.price)};
}

Finding Describe(const View& /*view*/, Decomposition decomposition) {
  return {.kind = Finding::Kind::kDecomposition,
          .parts = std::move(decomposition.part),
          .centers = std::move(decomposition.center)};
}

Finding Describe(const View& /*view*/, Components components) {
  return {.kind = Finding::Kind::kComponents, .parts = std::move(components.part)};
}

Finding Describe(const View& forward, const View& backward, Schedule schedule) {
  Finding finding = Describe(forward, std::move(schedule.from_zero));
  Finding to_zero = Describe(backward, std::move(schedule.to_zero));
  finding.kind = Finding::Kind::kSchedule;
  finding.earliest = Negated(to_zero.distances);
  finding.earliest_parents = std::move(to_zero.parents);
  finding.earliest_edges = std::move(to_zero.parent_edges);
  finding.potentials = std::move(schedule.potential.price);
  return finding;
}

}  // namespace negpath::ask

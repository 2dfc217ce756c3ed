// The check that one route attains its distance.
#include <algorithm>

#include "core/base/status_macros.h"
#include "core/certify/rules.h"

namespace negpath::certify {
namespace {

absl::Status CheckUnbounded(Input& input, const Route& route) {
  NEGPATH_RETURN_IF_ERROR(CheckCycle(input, {.edges = route.cycle}));
  const VertexId start = input.Read(route.cycle.front()).tail;
  const auto arrives = [&](EdgeId edge) { return input.Read(edge).head == start; };
  if (route.source == start || std::ranges::any_of(route.edges, arrives)) return absl::OkStatus();
  return Flaw("the path does not pass the cycle at ", input.Vertex(start));
}

}  // namespace

absl::Status CheckAttained(Input& input, const PathRules& rules, const Route& route) {
  if (route.distance != kMinusInfinity && !route.cycle.empty()) {
    return Flaw("no cycle lies on the way to ", input.Vertex(route.target));
  }
  if (route.distance == kUnreachable) {
    return route.edges.empty() ? absl::OkStatus()
                               : Flaw("no path leads to ", input.Vertex(route.target));
  }
  NEGPATH_RETURN_IF_ERROR(CheckWalk(input, route.edges, route.source, route.target, "path"));
  if (route.distance == kMinusInfinity) return CheckUnbounded(input, route);
  if (rules.max_hops && route.edges.size() > *rules.max_hops) {
    return Flaw("the path has more than ", *rules.max_hops, " edges");
  }
  Distance total = 0;
  for (const EdgeId edge : route.edges) {
    total = After(rules, total, input.Read(edge).weight);
    if (total == kUnreachable) return Flaw("the battery runs out on ", input.Edge(edge));
  }
  if (total == route.distance) return absl::OkStatus();
  return Flaw("the path to ", input.Vertex(route.target), " does not meet its bound");
}

}  // namespace negpath::certify

// The checkers of distances and routes under any PathRules. A distance is right if it is a lower
// bound, because no edge can lower the labels, and some walk attains it.
//
// Sources and targets must be vertices. All else may be arbitrary.
#pragma once

#include <algorithm>

#include "core/certify/checks.h"
#include "core/graph/route.h"

namespace negpath::certify {

// The label after an edge of this weight; kUnreachable if the battery cannot take the edge.
inline Distance After(const PathRules& rules, Distance label, Weight weight) {
  if (label == kUnreachable || label == kMinusInfinity) return label;
  const Distance used = label + weight;
  if (!rules.battery) return used;
  if (used > rules.battery->start) return kUnreachable;
  return std::max(used, rules.battery->start - rules.battery->capacity);
}

// One label for each vertex, which no edge can lower. Without a battery, no finite label then lies
// behind a negative cycle of finite labels. Ignores `max_hops`. Cost: linear.
absl::Status CheckSettled(Input& input, const PathRules& rules, const Distances& labels);

// No walk from `source` to a vertex weighs less than its label. Ignores `max_hops`. Cost: linear.
absl::Status CheckLowerBounds(Input& input, const PathRules& rules, VertexId source,
                              const Distances& labels);

// Cost: linear, and at most `max_hops` times that.
absl::Status CheckDistances(Input& input, const PathRules& rules, const ShortestPathTree& tree);

// The route attains its distance, which the caller has shown to be a lower bound. Cost: its length.
absl::Status CheckAttained(Input& input, const PathRules& rules, const Route& route);

}  // namespace negpath::certify

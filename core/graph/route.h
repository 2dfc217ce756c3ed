// The variants of the shortest-path question, and the answer for one target.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/graph/distances.h"
#include "core/graph/ids.h"

namespace negpath {

// An edge takes its weight from the charge. The charge may never fall below 0, and whatever would
// lift it above `capacity` is lost. 0 <= start <= capacity <= kMaxCapacity.
struct ChargeLimits {
  static constexpr Distance kMaxCapacity = Distance{1} << 120;

  Distance capacity = 0;
  Distance start = 0;
};

struct PathRules {
  // Only walks of at most this many edges count, so negative cycles do no harm.
  std::optional<uint32_t> max_hops;
  // A distance is the charge used.
  std::optional<ChargeLimits> battery;
  // kMinusInfinity behind a negative cycle, in place of the cycle. Not with either of the above.
  bool minus_infinity = false;
};

struct Route {
  VertexId source = kNoVertex;
  VertexId target = kNoVertex;
  Distance distance = kUnreachable;
  // From the source to the target, unless that is unreachable.
  std::vector<EdgeId> edges;
  // For kMinusInfinity: a negative cycle whose first vertex is on `edges`.
  std::vector<EdgeId> cycle;
  // On request, on a source's first route: labels that no edge can lower, and that each of its
  // routes meets. With `max_hops` there are none.
  Distances bounds;
};

// What a search on a potential knows when it stops early.
struct Ball {
  struct Member {
    VertexId vertex;
    Distance distance;
  };

  std::vector<Member> members;
  // Every other vertex is at least this plus its price away. kUnreachable if none can be reached.
  Distance radius = kUnreachable;
};

// -x for each x, so the two infinities change places.
inline Distances Negated(const Distances& values) {
  Buffer<Distance> negated(values.size());
  for (size_t v = 0; v < negated.size(); ++v) {
    // The least Distance has no negation. It is no answer either, and stays for a checker to find.
    negated[v] = values[v] < kMinusInfinity ? values[v] : -values[v];
  }
  return Distances(std::move(negated));
}

}  // namespace negpath

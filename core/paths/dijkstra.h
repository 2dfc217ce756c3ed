// Dijkstra's algorithm on a potential, for one thread and one source after another. A search costs
// O(m log n) in the part of the graph that it reaches.
//
// Of equally light paths it takes one with the fewest edges, and then the first last edge, so its
// answers do not depend on the potential.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/graph/answer.h"
#include "core/graph/graph.h"
#include "core/graph/route.h"
#include "core/paths/targets.h"
#include "core/paths/useful_arcs.h"
#include "core/reduction/monitor.h"

namespace negpath::paths {

// No price that a search meets may be farther from 0.
inline Distance PriceLimit(const Graph& graph) {
  return 4 * graph.weight_bound() * graph.vertex_count();
}

class Dijkstra {
 public:
  // `price` must be feasible on every edge that a search takes. The references must outlive it.
  static std::unique_ptr<Dijkstra> Create(const Graph& graph, const UsefulArcs& arcs,
                                          const Distances& price,
                                          const std::optional<ChargeLimits>& battery,
                                          Monitor& monitor);
  virtual ~Dijkstra() = default;

  // As if the vertices in `avoided`, which may include the source, were not there.
  virtual ShortestPathTree Tree(VertexId source, std::span<const VertexId> avoided) = 0;

  // Stops once all targets are settled.
  virtual Ball Grow(VertexId source, const TargetSet& targets) = 0;

  // Of the last search, for the vertices that it settled: their parent edges, and the most edges
  // on the path to one.
  virtual std::span<const EdgeId> parent_edges() const = 0;
  virtual uint32_t depth() const = 0;
};

// Gives the targets, or all vertices if there are none, the parents that Dijkstra would choose.
// `tree` must be right. Cost: a breadth-first search as far as the targets.
void ChooseParents(const Graph& graph, const TargetSet& targets, ShortestPathTree& tree,
                   Monitor& monitor);

}  // namespace negpath::paths

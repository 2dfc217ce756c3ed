// The lightest walks of at most `max_hops` edges, by rounds of Bellman and Ford, for one thread and
// one source after another. A round scans only the vertices that the last one lowered.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/answer.h"
#include "core/graph/graph.h"
#include "core/graph/route.h"
#include "core/paths/targets.h"
#include "core/reduction/monitor.h"

namespace negpath::paths {

class HopSearch {
 public:
  // `rules` must have `max_hops`. The references must outlive the search.
  HopSearch(const Graph& graph, const PathRules& rules, Monitor& monitor)
      : graph_(graph), rules_(rules), monitor_(monitor), walks_(graph.vertex_count()) {}

  ShortestPathTree Tree(VertexId source);

  // Fills the trails, but not the distances. RESOURCE_EXHAUSTED beyond the limits of limits.h.
  Arrivals Walks(VertexId source, std::span<const VertexId> targets);

 private:
  // The best walk to a vertex so far.
  struct Best {
    Distance weight = kUnreachable;
    uint32_t hops = 0;
    EdgeId last_edge = kNoEdge;
    // Until its round ends, without the last edge.
    Trail trail = kEmptyTrail;
  };

  struct Tail {
    Distance weight;
    VertexId vertex;
    Trail trail;
  };

  // `trails` may be null.
  void Search(VertexId source, Trails* trails);
  void Scan(const Tail& tail, uint32_t hops);
  void DropUnusedLinks(Trails& trails);

  const Graph& graph_;
  const PathRules& rules_;
  Monitor& monitor_;
  std::vector<Best> walks_;
  std::vector<VertexId> reached_;
  std::vector<VertexId> lowered_;
};

}  // namespace negpath::paths

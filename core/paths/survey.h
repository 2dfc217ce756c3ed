// All that many sources need to know of a graph that has negative cycles. A strongly connected
// component is *bad* if it holds one. Cost: each component is solved once, and the rest once more.
// Nothing here depends on the number of threads.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/answer.h"
#include "core/paths/session.h"

namespace negpath::paths {

struct Survey {
  static constexpr uint32_t kNoCycle = UINT32_MAX;

  bool ReachesCycle(VertexId source) const { return !cycles.empty() && toward[source] != kNoEdge; }

  // Feasible on every edge that a source reaches and that touches no bad component.
  Distances price;

  // One negative cycle of each bad component. Without any, the rest is empty too.
  std::vector<std::vector<EdgeId>> cycles;
  // For each vertex: the one of those that it lies on;
  Buffer<uint32_t> cycle_at;
  // and the next edge of that cycle, or else of a path with the fewest edges to one.
  Buffer<EdgeId> toward;
};

Survey SurveyCycles(const Graph& graph, Session& session);

// For a source that ReachesCycle. Cost: the answer's length.
NegativeCycle NearestCycle(const Graph& graph, const Survey& survey, VertexId source);

// The vertices that a source reaches by way of a negative cycle.
struct Shadow {
  std::vector<VertexId> vertices;
  // For each vertex in the shadow: its cycle, and the last edge of a path around or out of that.
  Buffer<uint32_t> cycle_of;
  Buffer<EdgeId> parent_edge;
  // For each vertex that the source reaches: the last edge of a path from the source.
  Buffer<EdgeId> approach;
};

// Cost: linear.
Shadow ShadowFrom(const Graph& graph, const Survey& survey, VertexId source, Monitor& monitor);

}  // namespace negpath::paths

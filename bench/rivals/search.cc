#include "bench/rivals/search.h"

#include <cstdlib>
#include <utility>

namespace negpath::rivals {

Search::Search(const Graph& graph, VertexId source, double limit_seconds)
    : out_(graph.out()), limit_seconds_(limit_seconds) {
  run_.distance.assign(graph.vertex_count(), kFar);
  run_.parent_edge.assign(graph.vertex_count(), kNoEdge);
  run_.distance[source] = 0;
}

bool Search::LookAtClock() {
  constexpr uint64_t kScansBetweenLooks = 1 << 16;
  next_look_ = run_.edge_scans + kScansBetweenLooks;
  return watch_.Seconds() >= limit_seconds_;
}

Run Search::Finish(Outcome outcome) {
  run_.outcome = outcome;
  run_.seconds = watch_.Seconds();
  return std::move(run_);
}

Graph WithAbsoluteWeights(const Graph& graph) {
  EdgeList edges = graph.edges();
  for (Weight& weight : edges.weights) weight = std::abs(weight);
  return Graph::Create(graph.vertex_count(), std::move(edges)).value();
}

}  // namespace negpath::rivals

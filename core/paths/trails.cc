#include "core/paths/trails.h"

#include <algorithm>

namespace negpath::paths {

std::vector<EdgeId> Trails::Edges(Trail trail) const {
  std::vector<EdgeId> edges;
  for (; trail != kEmptyTrail; trail = links_[trail].before) edges.push_back(links_[trail].edge);
  std::ranges::reverse(edges);
  return edges;
}

void Trails::KeepOnly(std::span<Trail* const> kept) {
  std::vector<bool> needed(links_.size());
  for (const Trail* end : kept) {
    for (Trail link = *end; link != kEmptyTrail && !needed[link]; link = links_[link].before) {
      needed[link] = true;
    }
  }
  // A link comes after the one that it extends, so that one has moved already.
  Buffer<Trail> moved_to(links_.size());
  const auto moved = [&](Trail trail) { return trail == kEmptyTrail ? trail : moved_to[trail]; };
  uint32_t count = 0;
  for (size_t link = 0; link < links_.size(); ++link) {
    if (!needed[link]) continue;
    moved_to[link] = Trail{count};
    links_[count++] = {moved(links_[link].before), links_[link].edge};
  }
  links_.resize(count);
  for (Trail* end : kept) *end = moved(*end);
}

Trail TreeTracer::To(VertexId vertex) {
  std::vector<VertexId> climbed;
  for (; !known_.contains(vertex) && parent_edge_[vertex] != kNoEdge;
       vertex = graph_.tail(parent_edge_[vertex])) {
    climbed.push_back(vertex);
  }
  Trail trail = known_.try_emplace(vertex, kEmptyTrail).first->second;
  for (; !climbed.empty(); climbed.pop_back()) {
    trail = trails_.Extend(trail, parent_edge_[climbed.back()]);
    known_[climbed.back()] = trail;
  }
  return trail;
}

}  // namespace negpath::paths

// Many walks out of one source, stored so that they share their beginnings.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/graph/graph.h"

namespace negpath::paths {

// A walk in a Trails. kEmptyTrail has no edges.
enum Trail : uint32_t { kEmptyTrail = UINT32_MAX };

class Trails {
 public:
  size_t link_count() const { return links_.size(); }

  Trail Extend(Trail trail, EdgeId edge) {
    links_.push_back({trail, edge});
    return static_cast<Trail>(links_.size() - 1);
  }

  // In walking order.
  std::vector<EdgeId> Edges(Trail trail) const;

  // Forgets every trail but `kept`, and updates those. Cost: linear.
  void KeepOnly(std::span<Trail* const> kept);

 private:
  struct Link {
    Trail before;
    EdgeId edge;
  };

  std::vector<Link> links_;
};

// Copies paths out of a tree of parent edges, each edge once however many paths share it.
class TreeTracer {
 public:
  // All three must outlive the tracer.
  TreeTracer(const Graph& graph, std::span<const EdgeId> parent_edge, Trails& trails)
      : graph_(graph), parent_edge_(parent_edge), trails_(trails) {}

  // Paths through `vertex` begin with `trail`, in place of its parents.
  void SetRoot(VertexId vertex, Trail trail) { known_[vertex] = trail; }

  // The parents of `vertex` must lead to a root, or to a vertex that has none.
  Trail To(VertexId vertex);

 private:
  const Graph& graph_;
  std::span<const EdgeId> parent_edge_;
  Trails& trails_;
  absl::flat_hash_map<uint32_t, Trail> known_;
};

}  // namespace negpath::paths

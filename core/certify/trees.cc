// The checks that the parent edges attain every distance.
#include <algorithm>
#include <vector>

#include "core/base/status_macros.h"
#include "core/certify/hops.h"
#include "core/certify/rules.h"

namespace negpath::certify {
namespace {

// Each vertex has its distance from its parent edge, if the edge's tail has the label that `before`
// gives. Only the source and the unreachable do without. Lists the tails in `parent`.
template <typename Before>
absl::Status CheckParentEdges(Input& input, const PathRules& rules, const ShortestPathTree& tree,
                              const Before& before, Buffer<VertexId>& parent) {
  parent.assign(input.vertex_count(), kNoVertex);
  for (uint32_t v = 0; v < input.vertex_count(); ++v) {
    const Distance distance = tree.distance[v];
    const EdgeId e = tree.parent_edge[v];
    if (distance == kUnreachable || (v == tree.source && distance == 0)) {
      if (e == kNoEdge) continue;
      if (distance == 0) return Flaw("the source has a parent edge");
      return Flaw(input.Vertex(v), " is called unreachable, but has a parent edge");
    }
    if (e < input.edge_count()) {
      const auto [tail, head, weight] = input.Read(e);
      if (head == v && After(rules, before(tail), weight) == distance) parent[v] = tail;
    }
    if (parent[v] == kNoVertex) {
      return Flaw("the parent edge of ", input.Vertex(v), " does not give its distance");
    }
  }
  return absl::OkStatus();
}

struct Roots {
  // A vertex of each loop among the parents.
  std::vector<VertexId> loops;
  // Without loops: the most edges between a vertex and the source.
  uint32_t depth = 0;
};

Roots FindRoots(std::span<const VertexId> parent) {
  constexpr uint32_t kUnseen = UINT32_MAX;
  constexpr uint32_t kClimbing = UINT32_MAX - 1;
  Roots roots;
  Buffer<uint32_t> depth(parent.size(), kUnseen);
  std::vector<VertexId> climb;
  for (uint32_t start = 0; start < parent.size(); ++start) {
    VertexId v{start};
    for (; depth[v] == kUnseen && parent[v] != kNoVertex; v = parent[v]) {
      depth[v] = kClimbing;
      climb.push_back(v);
    }
    if (depth[v] == kClimbing) roots.loops.push_back(v);
    uint32_t below = depth[v] >= kClimbing ? 0 : depth[v];
    for (; !climb.empty(); climb.pop_back()) depth[climb.back()] = ++below;
    roots.depth = std::max(roots.depth, below);
  }
  return roots;
}

std::vector<bool> ReachedFrom(Input& input, VertexId source) {
  std::vector<bool> reached(input.vertex_count());
  reached[source] = true;
  for (std::vector<VertexId> open = {source}; !open.empty();) {
    const VertexId tail = open.back();
    open.pop_back();
    for (const Arc& arc : input.ReadOut(tail)) {
      if (!reached[arc.other]) open.push_back(arc.other);
      reached[arc.other] = true;
    }
  }
  return reached;
}

// Only minus infinity may come from a loop, and only from a negative one that the source reaches.
absl::Status CheckLoops(Input& input, const ShortestPathTree& tree,
                        std::span<const VertexId> loops) {
  if (loops.empty()) return absl::OkStatus();
  const std::vector<bool> reached = ReachedFrom(input, tree.source);
  for (const VertexId start : loops) {
    if (tree.distance[start] != kMinusInfinity) {
      return Flaw("the parent edges of ", input.Vertex(start), " run in a loop, not to the source");
    }
    if (!reached[start]) {
      return Flaw("the source does not reach the cycle through ", input.Vertex(start));
    }
    Distance total = 0;
    VertexId v = start;
    do {
      const InputEdge edge = input.Read(tree.parent_edge[v]);
      total += edge.weight;
      v = edge.tail;
    } while (v != start);
    if (total >= 0) return Flaw("the cycle through ", input.Vertex(start), " gains nothing");
  }
  return absl::OkStatus();
}

// Proves the distances with no limit on hops, by a tree that keeps within any limit.
absl::Status CheckAsForest(Input& input, const PathRules& rules, const ShortestPathTree& tree) {
  NEGPATH_RETURN_IF_ERROR(CheckLowerBounds(input, rules, tree.source, tree.distance));
  Buffer<VertexId> parent;
  const auto distance = [&](VertexId v) { return tree.distance[v]; };
  NEGPATH_RETURN_IF_ERROR(CheckParentEdges(input, rules, tree, distance, parent));
  const Roots roots = FindRoots(parent);
  if (rules.max_hops && roots.depth > *rules.max_hops) return Flaw("a path has too many edges");
  return CheckLoops(input, tree, roots.loops);
}

absl::Status CheckByRounds(Input& input, const PathRules& rules, const ShortestPathTree& tree) {
  HopBounds bounds(input, rules);
  bounds.Start(tree.source);
  for (uint32_t v = 0; v < input.vertex_count(); ++v) {
    if (tree.distance[v] == bounds[VertexId{v}]) continue;
    return Flaw("the distance of ", input.Vertex(v), " is not the best within ", *rules.max_hops,
                " edges");
  }
  Buffer<VertexId> parent;
  const auto one_hop_less = [&](VertexId v) { return bounds.BeforeLastHop(v); };
  return CheckParentEdges(input, rules, tree, one_hop_less, parent);
}

}  // namespace

absl::Status CheckDistances(Input& input, const PathRules& rules, const ShortestPathTree& tree) {
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, tree.distance.size(), "distances"));
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, tree.parent_edge.size(), "parent edges"));
  absl::Status verdict = CheckAsForest(input, rules, tree);
  if (verdict.ok() || !rules.max_hops) return verdict;
  return CheckByRounds(input, rules, tree);
}

}  // namespace negpath::certify

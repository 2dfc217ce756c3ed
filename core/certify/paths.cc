// The checkers of distances, negative cycles and potentials.
#include <span>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/certify/checks.h"

namespace negpath::certify {
namespace {

absl::Status CheckLabels(const Input& input, const ShortestPathTree& tree) {
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, tree.distance.size(), "distances"));
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, tree.parent_edge.size(), "parent edges"));
  if (tree.distance[tree.source] != 0) return Flaw("the source's distance is not 0");
  if (tree.parent_edge[tree.source] != kNoEdge) return Flaw("the source has a parent edge");
  for (uint32_t v = 0; v < input.vertex_count(); ++v) {
    if (tree.distance[v] != kUnreachable) {
      if (!InRange(tree.distance[v])) return Flaw(input.Vertex(v), " has an impossible distance");
    } else if (tree.parent_edge[v] != kNoEdge) {
      return Flaw(input.Vertex(v), " is called unreachable, but has a parent edge");
    }
  }
  return absl::OkStatus();
}

// No edge can be relaxed, so no distance is too high. Sets the parent of each vertex whose parent
// edge is tight and leads to it.
absl::Status CheckRelaxed(Input& input, const ShortestPathTree& tree, std::span<VertexId> parent) {
  for (size_t e = 0; e < input.edge_count(); ++e) {
    const auto [tail, head, weight] = input.Read(e);
    if (tree.distance[tail] == kUnreachable) continue;
    const Distance offer = tree.distance[tail] + weight;
    if (offer < tree.distance[head]) {
      return Flaw(input.Edge(e), " gives a shorter path to ", input.Vertex(head));
    }
    if (offer == tree.distance[head] && tree.parent_edge[head] == e) parent[head] = tail;
  }
  return absl::OkStatus();
}

// Tight edges lead from the source to every labelled vertex, so no distance is too low.
absl::Status CheckRooted(const Input& input, const ShortestPathTree& tree,
                         std::span<const VertexId> parent) {
  // The vertex from which each was first climbed to. Every earlier climb ended at the source.
  std::vector<uint32_t> climb(input.vertex_count(), kNoVertex);
  for (uint32_t start = 0; start < input.vertex_count(); ++start) {
    if (tree.distance[start] == kUnreachable) continue;
    uint32_t v = start;
    for (; v != tree.source && climb[v] == kNoVertex; v = parent[v]) {
      if (parent[v] == kNoVertex) {
        return Flaw("the parent edge of ", input.Vertex(v), " does not give its distance");
      }
      climb[v] = start;
    }
    if (climb[v] == start) {
      return Flaw("the parent edges of ", input.Vertex(v), " run in a loop, not to the source");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckEdgesExist(const Input& input, std::span<const EdgeId> walk) {
  for (const uint32_t e : walk) {
    if (e >= input.edge_count()) return Flaw("the graph has no edge ", e);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckWalk(Input& input, std::span<const EdgeId> walk, VertexId from, VertexId to,
                       const char* what) {
  NEGPATH_RETURN_IF_ERROR(CheckEdgesExist(input, walk));
  VertexId here = from;
  for (const EdgeId e : walk) {
    const InputEdge edge = input.Read(e);
    if (edge.tail != here) {
      return Flaw("the ", what, " is at ", input.Vertex(here), ", but goes on by ", input.Edge(e));
    }
    here = edge.head;
  }
  if (here == to) return absl::OkStatus();
  return Flaw("the ", what, " ends at ", input.Vertex(here), ", not at ", input.Vertex(to));
}

absl::Status CheckTree(Input& input, const ShortestPathTree& tree) {
  NEGPATH_RETURN_IF_ERROR(CheckLabels(input, tree));
  Buffer<VertexId> parent(input.vertex_count(), kNoVertex);
  NEGPATH_RETURN_IF_ERROR(CheckRelaxed(input, tree, parent));
  return CheckRooted(input, tree, parent);
}

absl::StatusOr<Distance> WeighCycle(Input& input, std::span<const EdgeId> cycle,
                                    std::vector<bool>& visited) {
  if (cycle.empty()) return Flaw("the cycle has no edges");
  NEGPATH_RETURN_IF_ERROR(CheckEdgesExist(input, cycle));
  const VertexId start = input.Read(cycle.front()).tail;
  NEGPATH_RETURN_IF_ERROR(CheckWalk(input, cycle, start, start, "cycle"));

  Distance total = 0;
  for (const EdgeId e : cycle) {
    const InputEdge edge = input.Read(e);
    if (visited[edge.tail]) return Flaw("the cycle visits ", input.Vertex(edge.tail), " twice");
    visited[edge.tail] = true;
    total += edge.weight;
  }
  return total;
}

absl::Status CheckCycle(Input& input, const NegativeCycle& cycle) {
  std::vector<bool> visited = std::exchange(input.spare_flags(), {});
  visited.resize(input.vertex_count());
  NEGPATH_ASSIGN_OR_RETURN(const Distance total, WeighCycle(input, cycle.edges, visited));
  for (const EdgeId e : cycle.edges) visited[input.graph().tail(e)] = false;
  input.spare_flags() = std::move(visited);
  const VertexId start = input.Read(cycle.edges.front()).tail;
  if (total >= 0) return Flaw("the cycle through ", input.Vertex(start), " is not negative");

  if (cycle.source) return CheckWalk(input, cycle.path, *cycle.source, start, "path to the cycle");
  return cycle.path.empty() ? absl::OkStatus() : Flaw("the path to the cycle has no source");
}

absl::Status CheckPrices(const Input& input, const Distances& price) {
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, price.size(), "prices"));
  for (uint32_t v = 0; v < input.vertex_count(); ++v) {
    if (!InRange(price[v])) return Flaw("the potential of ", input.Vertex(v), " is out of range");
  }
  return absl::OkStatus();
}

absl::Status CheckPotential(Input& input, const Potential& potential) {
  const Distances& price = potential.price;
  NEGPATH_RETURN_IF_ERROR(CheckPrices(input, price));
  for (size_t e = 0; e < input.edge_count(); ++e) {
    const auto [tail, head, weight] = input.Read(e);
    if (price[tail] + weight < price[head]) {
      return Flaw(input.Edge(e), " stays negative under the potential");
    }
  }
  return absl::OkStatus();
}

}  // namespace negpath::certify

// One checker for each kind of answer, and the view of the input that they share.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "core/certify/certify.h"

namespace negpath::certify {

struct InputEdge {
  VertexId tail;
  VertexId head;
  Weight weight;
};

// How a message names an edge. Without one, it gives the id and the two ends.
using EdgeNamer = std::function<std::string(EdgeId)>;

// The graph as a checker reads it. Its methods throw an Interruption once the caller wants to stop.
class Input {
 public:
  Input(const Graph& graph, StopToken stop, VertexNamer namer = nullptr,
        EdgeNamer edge_namer = nullptr)
      : graph_(graph),
        stop_(std::move(stop)),
        namer_(std::move(namer)),
        edge_namer_(std::move(edge_namer)) {}

  const Graph& graph() const { return graph_; }
  uint32_t vertex_count() const { return graph_.vertex_count(); }
  size_t edge_count() const { return graph_.edge_count(); }
  uint64_t reads() const { return reads_; }

  // From the input's own columns, not from the adjacency that solvers read.
  InputEdge Read(size_t edge) {
    CountReads(1);
    const EdgeList& edges = graph_.edges();
    return {edges.tails[edge], edges.heads[edge], edges.weights[edge]};
  }

  // For the checks that must not cost a pass over all edges.
  std::span<const Arc> ReadOut(VertexId vertex) {
    const std::span<const Arc> arcs = graph_.out()[vertex];
    CountReads(arcs.size());
    return arcs;
  }

  void CountReads(uint64_t count) {
    reads_ += count;
    if (reads_ < next_poll_) return;
    next_poll_ = reads_ + kReadsBetweenPolls;
    stop_.Poll();
  }

  // Flags that a check may borrow, and must give back all false. Many short cycles in a large
  // graph then cost only their lengths.
  std::vector<bool>& spare_flags() { return spare_flags_; }

  // "vertex Rome" and "edge 7 (Rome -> Pisa)". Both must exist.
  std::string Vertex(uint32_t vertex) const;
  std::string Edge(size_t edge) const;

  static constexpr uint64_t kReadsBetweenPolls = 1 << 16;

 private:
  std::string Name(uint32_t vertex) const;

  const Graph& graph_;
  StopToken stop_;
  VertexNamer namer_;
  EdgeNamer edge_namer_;
  std::vector<bool> spare_flags_;
  uint64_t reads_ = 0;
  uint64_t next_poll_ = kReadsBetweenPolls;
};

template <typename... Words>
absl::Status Flaw(const Words&... words) {
  return absl::FailedPreconditionError(absl::StrCat(words...));
}

// A flaw unless there is one of `what` for each vertex.
absl::Status CheckOneForEachVertex(const Input& input, size_t count, const char* what);

// A flaw unless each vertex has a price to which a weight can be added.
absl::Status CheckPrices(const Input& input, const Distances& price);

// The total weight of a simple cycle, whose vertices it marks; or a flaw.
absl::StatusOr<Distance> WeighCycle(Input& input, std::span<const EdgeId> cycle,
                                    std::vector<bool>& visited);

// Far beyond any true distance, and small enough that adding a weight cannot overflow.
inline bool InRange(Distance label) {
  constexpr Distance kLimit = Distance{1} << 126;
  return -kLimit <= label && label <= kLimit;
}

// A flaw unless the edges exist and lead from `from` to `to`, which are vertices.
absl::Status CheckWalk(Input& input, std::span<const EdgeId> walk, VertexId from, VertexId to,
                       const char* what);

// Each expects that any source it is given exists.
absl::Status CheckTree(Input& input, const ShortestPathTree& tree);
absl::Status CheckCycle(Input& input, const NegativeCycle& cycle);
absl::Status CheckPotential(Input& input, const Potential& potential);
absl::Status CheckDecomposition(Input& input, const Decomposition& decomposition);
absl::Status CheckComponents(Input& input, const Components& components);

}  // namespace negpath::certify

// One checker for each kind of answer, and the view of the input that they share.
#pragma once

#include <cstdint>
#include <span>
#include <string>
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

// The input's edge columns. A checker never sees the adjacency, which solvers read.
class Input {
 public:
  Input(const Graph& graph, const StopToken& stop, const VertexNamer& namer)
      : vertex_count_(graph.vertex_count()), edges_(graph.edges()), stop_(stop), namer_(namer) {}

  uint32_t vertex_count() const { return vertex_count_; }
  size_t edge_count() const { return edges_.size(); }
  uint64_t reads() const { return reads_; }

  // Throws an Interruption once the caller wants to stop.
  InputEdge Read(size_t edge) {
    if (++reads_ % kReadsBetweenPolls == 0) stop_.Poll();
    return {edges_.tails[edge], edges_.heads[edge], edges_.weights[edge]};
  }

  // "vertex Rome" and "edge 7 (Rome -> Pisa)". Both must exist.
  std::string Vertex(uint32_t vertex) const;
  std::string Edge(size_t edge) const;

 private:
  static constexpr uint64_t kReadsBetweenPolls = 1 << 16;

  std::string Name(uint32_t vertex) const;

  uint32_t vertex_count_;
  const EdgeList& edges_;
  const StopToken& stop_;
  const VertexNamer& namer_;
  uint64_t reads_ = 0;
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

// Each expects that any source it is given exists.
absl::Status CheckTree(Input& input, const ShortestPathTree& tree);
absl::Status CheckCycle(Input& input, const NegativeCycle& cycle);
absl::Status CheckPotential(Input& input, const Potential& potential);
absl::Status CheckDecomposition(Input& input, const Decomposition& decomposition);
absl::Status CheckComponents(Input& input, const Components& components);

}  // namespace negpath::certify

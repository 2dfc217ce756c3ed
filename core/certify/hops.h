// The least weight of a walk of at most `max_hops` edges, straight from its definition: no shorter
// proof of that is known.
#pragma once

#include <vector>

#include "core/certify/rules.h"

namespace negpath::certify {

class HopBounds {
 public:
  // `input` must outlive this, and `rules` must have `max_hops`. Cost: the vertices.
  HopBounds(Input& input, const PathRules& rules)
      : input_(input), rules_(rules), labels_(input.vertex_count()) {}

  // Cost: in each round, the edges of the vertices that the last one lowered.
  void Start(VertexId source);

  Distance operator[](VertexId vertex) const { return labels_[vertex].now; }

  // The same within one edge fewer; kUnreachable if no edge is allowed.
  Distance BeforeLastHop(VertexId vertex) const {
    const Label& label = labels_[vertex];
    return label.round == *rules_.max_hops ? label.before : label.now;
  }

 private:
  struct Label {
    Distance now = kUnreachable;
    // Until `round`, which lowered it last.
    Distance before = kUnreachable;
    uint64_t round = UINT64_MAX;
  };

  void Lower(VertexId vertex, Distance offer, uint64_t round);

  Input& input_;
  PathRules rules_;
  std::vector<Label> labels_;
  std::vector<VertexId> reached_;
  std::vector<VertexId> lowered_;
};

}  // namespace negpath::certify

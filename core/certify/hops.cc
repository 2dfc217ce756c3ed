#include "core/certify/hops.h"

namespace negpath::certify {

void HopBounds::Start(VertexId source) {
  for (const VertexId vertex : reached_) labels_[vertex] = {};
  reached_.clear();
  lowered_.clear();
  Lower(source, 0, 0);
  std::vector<VertexId> tails;
  for (uint64_t round = 1; round <= *rules_.max_hops && !lowered_.empty(); ++round) {
    tails.swap(lowered_);
    lowered_.clear();
    for (const VertexId tail : tails) {
      const Label& label = labels_[tail];
      const Distance from = label.round == round ? label.before : label.now;
      for (const Arc& arc : input_.ReadOut(tail)) {
        const Distance offer = After(rules_, from, arc.weight);
        if (offer < labels_[arc.other].now) Lower(arc.other, offer, round);
      }
    }
  }
}

void HopBounds::Lower(VertexId vertex, Distance offer, uint64_t round) {
  Label& label = labels_[vertex];
  if (label.now == kUnreachable) reached_.push_back(vertex);
  if (label.round != round) {
    label.before = label.now;
    label.round = round;
    lowered_.push_back(vertex);
  }
  label.now = offer;
}

}  // namespace negpath::certify

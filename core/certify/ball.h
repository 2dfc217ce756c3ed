// Turns the labels of a search that stopped early into lower bounds for the whole graph, at the
// cost of the edges that leave the labelled vertices.
#pragma once

#include <vector>

#include "core/certify/rules.h"

namespace negpath::certify {

class BallBounds {
 public:
  // CheckSettled must have accepted `price` with no rules. It and `input` must outlive this.
  // Cost: the vertices.
  BallBounds(Input& input, const PathRules& rules, const Distances& price)
      : input_(input), rules_(rules), price_(price), label_(input.vertex_count(), kUnreachable) {}

  // A flaw unless the ball's labels, and `radius` plus the price everywhere else, are labels that
  // CheckLowerBounds would accept. Edges between two outer vertices hold by the prices alone.
  absl::Status Start(VertexId source, const Ball& ball);

  Distance operator[](VertexId vertex) const {
    return label_[vertex] != kUnreachable ? label_[vertex] : Outside(vertex);
  }

 private:
  Distance Outside(VertexId vertex) const {
    const Distance price = price_[vertex];
    return radius_ == kUnreachable || price == kUnreachable ? kUnreachable : radius_ + price;
  }

  Input& input_;
  PathRules rules_;
  const Distances& price_;
  Buffer<Distance> label_;
  std::vector<VertexId> labelled_;
  Distance radius_ = kUnreachable;
};

}  // namespace negpath::certify

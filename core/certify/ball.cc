#include "core/certify/ball.h"

namespace negpath::certify {

absl::Status BallBounds::Start(VertexId source, const Ball& ball) {
  for (const VertexId vertex : labelled_) label_[vertex] = kUnreachable;
  labelled_.clear();
  radius_ = ball.radius;
  // Well within the range, since a price is added to it.
  if (radius_ != kUnreachable && !(InRange(radius_) && InRange(radius_ + radius_ / 2))) {
    return Flaw("the search has an impossible radius");
  }
  for (const auto& [vertex, distance] : ball.members) {
    if (vertex >= input_.vertex_count()) return Flaw("the search left the graph");
    // No edge from outside can lower a label that is within the radius.
    if (!InRange(distance) || distance > Outside(vertex)) {
      return Flaw(input_.Vertex(vertex), " lies beyond the search's radius");
    }
    label_[vertex] = distance;
    labelled_.push_back(vertex);
  }
  if (label_[source] != 0) return Flaw("the source's distance is not 0");
  for (const VertexId tail : labelled_) {
    for (const Arc& arc : input_.ReadOut(tail)) {
      if (After(rules_, label_[tail], arc.weight) < (*this)[arc.other]) {
        return Flaw(input_.Edge(arc.edge), " gives ", input_.Vertex(arc.other),
                    " a better distance");
      }
    }
  }
  return absl::OkStatus();
}

}  // namespace negpath::certify

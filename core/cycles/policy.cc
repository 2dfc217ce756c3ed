#include "core/cycles/policy.h"

#include <algorithm>
#include <utility>

namespace negpath {
namespace {

constexpr Arc kNoChoice = {kNoVertex, kNoEdge, 0};

// Above the excess of any walk, which is at most 12 n^2 W. Removed vertices keep it.
constexpr Distance kNoLabel = Distance{1} << 126;

}  // namespace

Policy::Policy(const Graph& graph, StopToken stop)
    : graph_(graph),
      stop_(std::move(stop)),
      choice_(graph.vertex_count()),
      removed_(graph.vertex_count()) {
  order_.reserve(2 * choice_.size());
  for (uint32_t v = 0; v < graph.vertex_count(); ++v) ChooseLightest(VertexId{v});
}

void Policy::ChooseLightest(VertexId vertex) {
  Pace(vertex);
  Arc lightest = kNoChoice;
  for (const Arc& arc : graph_.out()[vertex]) {
    if ((lightest.edge == kNoEdge || arc.weight < lightest.weight) && !removed_[arc.other]) {
      lightest = arc;
    }
  }
  edge_scans_ += graph_.out()[vertex].size();
  choice_[vertex] = lightest;
}

std::vector<Policy::Loop> Policy::Loops() {
  const uint32_t n = graph_.vertex_count();
  order_.clear();
  roots_.clear();
  chosen_by_.assign(n, 0);
  for (uint32_t v = 0; v < n; ++v) {
    if (choice_[v].edge != kNoEdge) {
      ++chosen_by_[choice_[v].other];
    } else if (!removed_[v]) {
      roots_.push_back(VertexId{v});
    }
  }
  for (uint32_t v = 0; v < n; ++v) {
    if (chosen_by_[v] == 0) order_.push_back(VertexId{v});
  }
  for (size_t i = 0; i < order_.size(); ++i) {
    Pace(i);
    const VertexId next = choice_[order_[i]].other;
    if (next != kNoVertex && --chosen_by_[next] == 0) order_.push_back(next);
  }

  // Whatever is still chosen lies on a loop.
  std::vector<Loop> loops;
  for (uint32_t v = 0; v < n; ++v) {
    if (chosen_by_[v] == 0) continue;
    const size_t start = order_.size();
    Distance total = 0;
    for (VertexId at{v}; chosen_by_[at] != 0; at = choice_[at].other) {
      chosen_by_[at] = 0;
      total += choice_[at].weight;
      order_.push_back(at);
    }
    const size_t length = order_.size() - start;
    for (size_t i = 0; i < length; ++i) order_.push_back(order_[start + i]);
    edge_scans_ += length;
    roots_.push_back(VertexId{v});
    loops.push_back({{total, static_cast<int64_t>(length)}, VertexId{v}});
  }
  return loops;
}

std::vector<EdgeId> Policy::EdgesOf(const Loop& loop) const {
  std::vector<EdgeId> edges(loop.mean.length);
  VertexId at = loop.member;
  for (EdgeId& edge : edges) {
    edge = choice_[at].edge;
    at = choice_[at].other;
  }
  return edges;
}

void Policy::Aim(Mean target) {
  target_ = target;
  labelled_ = false;
}

void Policy::RemoveVerticesOf(std::span<const std::vector<EdgeId>> cycles) {
  for (const std::vector<EdgeId>& cycle : cycles) {
    for (const EdgeId edge : cycle) {
      removed_[graph_.tail(edge)] = true;
      choice_[graph_.tail(edge)] = kNoChoice;
    }
  }
  for (uint32_t v = 0; v < graph_.vertex_count(); ++v) {
    if (choice_[v].edge != kNoEdge && removed_[choice_[v].other]) ChooseLightest(VertexId{v});
  }
  labelled_ = false;
}

void Policy::Evaluate() {
  if (!std::exchange(labelled_, true)) {
    label_.assign(graph_.vertex_count(), kNoLabel);
    for (const VertexId root : roots_) label_[root] = 0;
  }
  for (size_t i = order_.size(); i-- > 0;) {
    Pace(i);
    const Arc& arc = choice_[order_[i]];
    if (arc.edge == kNoEdge) continue;
    ++edge_scans_;
    Distance& label = label_[order_[i]];
    label = std::min(label, target_.Excess(arc.weight) + label_[arc.other]);
  }
}

bool Policy::Improve() {
  const uint32_t n = graph_.vertex_count();
  const Mean target = target_;
  upward_ = !upward_;
  bool settled = true;
  for (uint32_t i = 0; i < n; ++i) {
    Pace(i);
    const VertexId vertex{upward_ ? i : n - 1 - i};
    if (removed_[vertex]) continue;
    const std::span<const Arc> arcs = graph_.out()[vertex];
    edge_scans_ += arcs.size();
    Distance label = label_[vertex];
    const Arc* better = nullptr;
    for (const Arc& arc : arcs) {
      const Distance offer = target.Excess(arc.weight) + label_[arc.other];
      if (offer >= label) continue;
      label = offer;
      better = &arc;
    }
    if (better == nullptr) continue;
    label_[vertex] = label;
    choice_[vertex] = *better;
    settled = false;
  }
  return settled;
}

Distances Policy::Prices() const {
  Buffer<Distance> price(label_.size());
  for (size_t v = 0; v < price.size(); ++v) price[v] = removed_[v] ? 0 : -label_[v];
  return Distances(std::move(price));
}

void Policy::Pace(size_t step) const {
  if (step % (1 << 16) == 0) stop_.Poll();
}

}  // namespace negpath

#include "core/cycles/policy.h"

#include <algorithm>
#include <utility>

namespace negpath {

Policy::Policy(const Graph& graph, StopToken stop)
    : graph_(graph),
      stop_(std::move(stop)),
      label_(graph.vertex_count()),
      parent_(graph.vertex_count()),
      state_(graph.vertex_count(), State::kIdle),
      queue_(graph.vertex_count()),
      edge_scans_(graph.edge_count()) {
  order_.reserve(2 * parent_.size());
  for (uint32_t e = 0; e < graph.edge_count(); ++e) {
    Pace(e);
    const EdgeId edge{e};
    Parent& parent = parent_[graph.head(edge)];
    if (parent.edge == kNoEdge || graph.weight(edge) < parent.weight) {
      parent = {graph.tail(edge), edge, graph.weight(edge)};
    }
  }
}

std::vector<Policy::Loop> Policy::Loops() {
  const uint32_t n = graph_.vertex_count();
  children_.assign(n, 0);
  for (const Parent& parent : parent_) {
    if (parent.vertex != kNoVertex) ++children_[parent.vertex];
  }
  order_.clear();
  for (uint32_t v = 0; v < n; ++v) {
    if (children_[v] == 0) order_.push_back(VertexId{v});
  }
  for (size_t i = 0; i < order_.size(); ++i) {
    Pace(i);
    const VertexId above = parent_[order_[i]].vertex;
    if (above != kNoVertex && --children_[above] == 0) order_.push_back(above);
  }

  // Whatever still has a child lies on a loop.
  std::vector<Loop> loops;
  for (uint32_t v = 0; v < n; ++v) {
    if (children_[v] == 0) continue;
    const size_t start = order_.size();
    Distance total = 0;
    for (VertexId at{v}; children_[at] != 0; at = parent_[at].vertex) {
      children_[at] = 0;
      total += parent_[at].weight;
      order_.push_back(at);
    }
    const size_t length = order_.size() - start;
    for (size_t i = 0; i < length; ++i) order_.push_back(order_[start + i]);
    edge_scans_ += length;
    loops.push_back({{total, static_cast<int64_t>(length)}, VertexId{v}});
  }
  return loops;
}

std::vector<EdgeId> Policy::EdgesOf(const Loop& loop) const {
  std::vector<EdgeId> edges(loop.mean.length);
  VertexId at = loop.member;
  for (size_t i = edges.size(); i-- > 0; at = parent_[at].vertex) edges[i] = parent_[at].edge;
  return edges;
}

void Policy::Aim(Mean target) {
  target_ = target;
  std::ranges::fill(label_, 0);
  front_ = queued_ = 0;
  for (uint32_t v = 0; v < graph_.vertex_count(); ++v) {
    if (state_[v] == State::kRemoved) continue;
    state_[v] = State::kQueued;
    queue_[queued_++] = VertexId{v};
  }
}

void Policy::Remove(std::span<const EdgeId> cycle) {
  for (const EdgeId edge : cycle) {
    const VertexId vertex = graph_.tail(edge);
    state_[vertex] = State::kRemoved;
    parent_[vertex] = {};
    for (const Arc& arc : graph_.out()[vertex]) {
      if (parent_[arc.other].vertex == vertex) parent_[arc.other] = {};
    }
    edge_scans_ += graph_.out()[vertex].size();
  }
}

void Policy::Evaluate() {
  for (size_t i = order_.size(); i-- > 0;) {
    Pace(i);
    const VertexId vertex = order_[i];
    const Parent& parent = parent_[vertex];
    if (parent.vertex == kNoVertex) continue;
    ++edge_scans_;
    const Distance offer = label_[parent.vertex] + target_.Excess(parent.weight);
    if (offer >= label_[vertex]) continue;
    label_[vertex] = offer;
    Enqueue(vertex);
  }
}

bool Policy::Improve() {
  const uint64_t budget = edge_scans_ + graph_.edge_count() + graph_.vertex_count();
  for (size_t scanned = 0; queued_ > 0 && edge_scans_ + scanned < budget; ++scanned) {
    Pace(scanned);
    const VertexId vertex = queue_[front_];
    if (++front_ == queue_.size()) front_ = 0;
    --queued_;
    state_[vertex] = State::kIdle;
    Scan(vertex);
  }
  return queued_ == 0;
}

void Policy::Scan(VertexId vertex) {
  const std::span<const Arc> arcs = graph_.out()[vertex];
  const Distance label = label_[vertex];
  edge_scans_ += arcs.size();
  for (const Arc& arc : arcs) {
    const Distance offer = label + target_.Excess(arc.weight);
    // No label is positive, so the first test spares a read from memory.
    if (offer >= 0 || offer >= label_[arc.other] || removed(arc.other)) continue;
    label_[arc.other] = offer;
    parent_[arc.other] = {vertex, arc.edge, arc.weight};
    Enqueue(arc.other);
  }
}

void Policy::Enqueue(VertexId vertex) {
  if (state_[vertex] != State::kIdle) return;
  state_[vertex] = State::kQueued;
  const size_t back = front_ + queued_++;
  queue_[back < queue_.size() ? back : back - queue_.size()] = vertex;
}

void Policy::Pace(size_t step) const {
  if (step % (1 << 16) == 0) stop_.Poll();
}

Distances Policy::Labels() const { return Distances(label_); }

}  // namespace negpath

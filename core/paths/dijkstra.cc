#include "core/paths/dijkstra.h"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "core/backends/parallel/arc_filter.h"
#include "core/backends/parallel/work_meter.h"
#include "core/paths/vertex_heap.h"

namespace negpath::paths {
namespace {

int HopBits(const Graph& graph) { return std::bit_width(graph.vertex_count()); }

// Above every distance and offer, even with a price taken off.
Distance KeyLimit(const Graph& graph) { return 2 * PriceLimit(graph); }

// A label is a distance, with the number of edges in its lowest bits. So every edge raises a key.
template <typename Label>
class PackedDijkstra final : public Dijkstra {
 public:
  PackedDijkstra(const Graph& graph, const UsefulArcs& arcs, const Distances& price,
                 const std::optional<ChargeLimits>& battery, Monitor& monitor)
      : graph_(graph), arcs_(arcs), price_(price), monitor_(monitor) {
    if (!battery) return;
    const Distance limit = KeyLimit(graph);
    full_ = Pack(std::max(battery->start - battery->capacity, -limit));
    flat_ = Pack(std::min(battery->start + 1, limit));
  }

  ShortestPathTree Tree(VertexId source, std::span<const VertexId> avoided) override {
    Search(source, avoided, nullptr);
    Buffer<Label> distance(label_.size());
    for (size_t v = 0; v < distance.size(); ++v) {
      const bool reached = label_[v] != far_ && label_[v] != -far_;
      distance[v] = reached ? label_[v] >> hop_bits_ : kNever;
    }
    return {source, Distances(std::move(distance)), parent_edge_};
  }

  Ball Grow(VertexId source, const TargetSet& targets) override {
    Ball ball = {.radius = Search(source, {}, &targets)};
    ball.members.reserve(settled_.size());
    for (const VertexId v : settled_) ball.members.push_back({v, label_[v] >> hop_bits_});
    return ball;
  }

  std::span<const EdgeId> parent_edges() const override { return parent_edge_; }

  uint32_t depth() const override {
    Label most = 0;
    for (const VertexId v : settled_) most = std::max(most, label_[v] & hop_mask_);
    return static_cast<uint32_t>(most);
  }

 private:
  // What Distances reads as kUnreachable.
  static constexpr auto kNever =
      static_cast<Label>(sizeof(Label) == sizeof(int64_t) ? INT64_MAX : kUnreachable);

  Label Pack(Distance distance) const { return static_cast<Label>(distance) << hop_bits_; }

  void Reset(std::span<const VertexId> avoided) {
    for (const VertexId v : touched_) {
      label_[v] = far_;
      parent_edge_[v] = kNoEdge;
    }
    touched_.assign(avoided.begin(), avoided.end());
    for (const VertexId v : avoided) label_[v] = -far_;
    settled_.clear();
    heap_.Clear();
  }

  // Returns Ball::radius.
  Distance Search(VertexId source, std::span<const VertexId> avoided, const TargetSet* targets) {
    Reset(avoided);
    monitor_.oracle_calls.Add();
    parallel::WorkMeter meter(monitor_);
    size_t missing = targets == nullptr ? 0 : targets->size();
    Offer(source, 0, kNoEdge);
    while (!heap_.empty()) {
      const auto [key, tail] = heap_.Pop();
      settled_.push_back(tail);
      if (missing > 0 && targets->contains(tail) && --missing == 0) return key >> hop_bits_;
      const std::span<const Arc> arcs = arcs_[tail];
      // In a large graph most of the time would go to waiting for these.
      if (!heap_.empty()) __builtin_prefetch(graph_.out()[heap_.top()].data());
      meter.CountVertex(arcs.size());
      Scan(label_[tail] + 1, arcs);
    }
    return kUnreachable;
  }

  void Scan(Label from, std::span<const Arc> arcs) {
    const Label* label = label_.data();
    const int hop_bits = hop_bits_;
    for (size_t first = 0; first < arcs.size(); first += 64) {
      const Arc* some = &arcs[first];
      const auto offer = [&](uint32_t i) { return from + (Label{some[i].weight} << hop_bits); };
      parallel::ForEachPassing(
          static_cast<uint32_t>(std::min<size_t>(64, arcs.size() - first)),
          [&](uint32_t i) { return offer(i) <= label[some[i].other]; },
          [&](uint32_t i) { Offer(some[i].other, offer(i), some[i].edge); });
    }
  }

  void Offer(VertexId head, Label offer, EdgeId edge) {
    // A battery only raises an offer, so the potential stays feasible.
    if (offer >= flat_) return;
    if (offer < full_) offer = full_ + (offer & hop_mask_);
    if (offer >= label_[head]) {
      if (offer == label_[head]) parent_edge_[head] = std::min(parent_edge_[head], edge);
      return;
    }
    const Label key = offer - Pack(price_[head]);
    if (label_[head] == far_) {
      touched_.push_back(head);
      __builtin_prefetch(&graph_.out().starts()[head]);
      heap_.Push(head, key);
    } else {
      heap_.Lower(head, key);
    }
    label_[head] = offer;
    parent_edge_[head] = edge;
  }

  const Graph& graph_;
  const UsefulArcs& arcs_;
  const Distances& price_;
  Monitor& monitor_;
  const int hop_bits_ = HopBits(graph_);
  const Label hop_mask_ = (Label{1} << hop_bits_) - 1;
  // The label of a vertex that is not reached; and negated, of one that is avoided.
  const Label far_ = Pack(KeyLimit(graph_));
  // The least label, that of a full battery; and the least that the battery cannot reach.
  Label full_ = -far_;
  Label flat_ = far_;

  Buffer<Label> label_ = Buffer<Label>(graph_.vertex_count(), far_);
  Buffer<EdgeId> parent_edge_ = Buffer<EdgeId>(graph_.vertex_count(), kNoEdge);
  VertexHeap<Label> heap_{graph_.vertex_count(), far_};
  std::vector<VertexId> touched_;
  std::vector<VertexId> settled_;
};

}  // namespace

std::unique_ptr<Dijkstra> Dijkstra::Create(const Graph& graph, const UsefulArcs& arcs,
                                           const Distances& price,
                                           const std::optional<ChargeLimits>& battery,
                                           Monitor& monitor) {
  if ((KeyLimit(graph) << HopBits(graph)) < INT64_MAX) {
    return std::make_unique<PackedDijkstra<int64_t>>(graph, arcs, price, battery, monitor);
  }
  return std::make_unique<PackedDijkstra<Int128>>(graph, arcs, price, battery, monitor);
}

void ChooseParents(const Graph& graph, const TargetSet& targets, ShortestPathTree& tree,
                   Monitor& monitor) {
  constexpr uint32_t kUnseen = UINT32_MAX;
  parallel::WorkMeter meter(monitor);
  Buffer<uint32_t> hops(graph.vertex_count(), kUnseen);
  hops[tree.source] = 0;
  size_t missing = targets.size();
  std::vector<VertexId> queue = {tree.source};
  for (size_t next = 0; next < queue.size(); ++next) {
    const VertexId tail = queue[next];
    if (targets.contains(tail) && --missing == 0) return;
    meter.CountVertex(graph.out()[tail].size());
    for (const auto& [head, edge, weight] : graph.out()[tail]) {
      if (hops[head] <= hops[tail] || tree.distance[tail] + weight != tree.distance[head]) continue;
      const bool first = std::exchange(hops[head], hops[tail] + 1) == kUnseen;
      if (first) queue.push_back(head);
      if (first || edge < tree.parent_edge[head]) tree.parent_edge[head] = edge;
    }
  }
}

}  // namespace negpath::paths

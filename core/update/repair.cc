#include "core/update/repair.h"

#include <algorithm>
#include <functional>

namespace negpath::update {

Verdict Repair::Run(const EdgeTable& edges, const Prices& prices, EdgeId edge, int64_t& budget,
                    const StopToken& stop) {
  constexpr int64_t kScansBetweenPolls = 1 << 14;
  for (const PriceChange& change : changes_) place_[change.vertex] = kUnchanged;
  changes_.clear();
  queue_.clear();
  MakeRoom(place_, edges.vertex_count());
  place_.resize(edges.vertex_count(), kUnchanged);

  const Buffer<Distance>& price = prices.price;
  const VertexId tail = edges.tail(edge);
  const VertexId head = edges.head(edge);
  if (tail == head) {
    cycle_ = {edge};
    return Verdict::kCycle;
  }
  Offer(head, edge, price[tail] + edges.weight(edge) - price[head]);
  while (!queue_.empty()) {
    std::ranges::pop_heap(queue_, std::greater());
    const auto [amount, vertex] = queue_.back();
    queue_.pop_back();
    if (amount != changes_[place_[vertex]].amount) continue;
    const Distance lowered = price[vertex] + amount;
    for (EdgeId out = edges.first_out(vertex); out != kNoEdge; out = edges.next_out(out)) {
      if (budget <= 0) return Verdict::kUndecided;
      if (--budget % kScansBetweenPolls == 0 && !stop.status().ok()) return Verdict::kUndecided;
      const Distance forced = lowered + edges.weight(out) - price[edges.head(out)];
      if (forced >= 0 || prices.aside[out]) continue;
      if (edges.head(out) == tail) {
        TraceCycle(edges, edge, out);
        return Verdict::kCycle;
      }
      Offer(edges.head(out), out, forced);
    }
  }
  return Verdict::kFeasible;
}

void Repair::Offer(VertexId vertex, EdgeId parent, Distance amount) {
  uint32_t& place = place_[vertex];
  if (place == kUnchanged) {
    place = changes_.size();
    changes_.push_back({vertex, kNoEdge, 0});
  }
  if (amount >= changes_[place].amount) return;
  changes_[place] = {vertex, parent, amount};
  queue_.emplace_back(amount, vertex);
  std::ranges::push_heap(queue_, std::greater());
}

void Repair::TraceCycle(const EdgeTable& edges, EdgeId first, EdgeId last) {
  cycle_ = {last};
  while (cycle_.back() != first) {
    cycle_.push_back(changes_[place_[edges.tail(cycle_.back())]].parent);
  }
  std::ranges::reverse(cycle_);
}

size_t Repair::MemoryBytes() const {
  return sizeof(uint32_t) * (place_.capacity() + cycle_.capacity()) +
         sizeof(PriceChange) * (changes_.capacity() + queue_.capacity());
}

}  // namespace negpath::update

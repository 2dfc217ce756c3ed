#include "core/paths/hop_search.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/backends/parallel/work_meter.h"
#include "core/paths/limits.h"

namespace negpath::paths {
namespace {

[[noreturn]] void ThrowTooLong(uint32_t max_hops) {
  throw Interruption{absl::ResourceExhaustedError(
      absl::StrCat("the best walks of up to ", max_hops,
                   " edges are too long to list; allow fewer hops, or ask for no target"))};
}

}  // namespace

ShortestPathTree HopSearch::Tree(VertexId source) {
  Search(source, nullptr);
  Buffer<Distance> distance(walks_.size());
  Buffer<EdgeId> last_edge(walks_.size());
  for (size_t v = 0; v < walks_.size(); ++v) {
    distance[v] = walks_[v].weight;
    last_edge[v] = walks_[v].last_edge;
  }
  return {source, Distances(std::move(distance)), std::move(last_edge)};
}

Arrivals HopSearch::Walks(VertexId source, std::span<const VertexId> targets) {
  Arrivals arrivals;
  Search(source, &arrivals.trails);
  for (const VertexId target : targets) {
    if (walks_[target].hops > MostSteps(graph_.vertex_count())) ThrowTooLong(*rules_.max_hops);
    arrivals.each.push_back({.trail = walks_[target].trail});
  }
  return arrivals;
}

void HopSearch::Search(VertexId source, Trails* trails) {
  for (const VertexId v : reached_) walks_[v] = {};
  walks_[source].weight = 0;
  reached_ = {source};
  parallel::WorkMeter meter(monitor_);
  size_t most_links = graph_.vertex_count();
  std::vector<Tail> tails = {{0, source, kEmptyTrail}};
  for (uint32_t hops = 0; hops < *rules_.max_hops && !tails.empty(); ++hops) {
    lowered_.clear();
    for (const Tail& tail : tails) {
      meter.CountVertex(graph_.out()[tail.vertex].size());
      Scan(tail, hops + 1);
    }
    if (trails != nullptr) {
      for (const VertexId v : lowered_) {
        walks_[v].trail = trails->Extend(walks_[v].trail, walks_[v].last_edge);
      }
      if (trails->link_count() > most_links) {
        DropUnusedLinks(*trails);
        most_links = 2 * trails->link_count() + graph_.vertex_count();
      }
    }
    tails.clear();
    for (const VertexId v : lowered_) tails.push_back({walks_[v].weight, v, walks_[v].trail});
  }
}

void HopSearch::Scan(const Tail& tail, uint32_t hops) {
  const std::optional<ChargeLimits>& battery = rules_.battery;
  const Distance least = battery ? battery->start - battery->capacity : kMinusInfinity;
  const Distance most = battery ? battery->start : kUnreachable;
  for (const auto& [head, edge, weight] : graph_.out()[tail.vertex]) {
    const Distance offer = std::max(least, tail.weight + weight);
    Best& best = walks_[head];
    if (offer > best.weight || offer > most) continue;
    if (offer == best.weight && (best.hops != hops || best.last_edge < edge)) continue;
    if (best.weight == kUnreachable) reached_.push_back(head);
    if (best.hops != hops) lowered_.push_back(head);
    best = {offer, hops, edge, tail.trail};
  }
}

void HopSearch::DropUnusedLinks(Trails& trails) {
  std::vector<Trail*> kept(reached_.size());
  std::ranges::transform(reached_, kept.begin(), [&](VertexId v) { return &walks_[v].trail; });
  trails.KeepOnly(kept);
  if (trails.link_count() > MostLinks(graph_.vertex_count())) ThrowTooLong(*rules_.max_hops);
}

}  // namespace negpath::paths

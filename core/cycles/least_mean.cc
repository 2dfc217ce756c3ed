// Policy iteration, guarded by Lawler's bisection: whenever the policy is slow to settle, one call
// of Solve tests the best cycle so far, and another halves the range in which the least mean lies.
#include <algorithm>
#include <utility>
#include <variant>

#include "core/base/status_macros.h"
#include "core/certify/cycles.h"
#include "core/cycles/cycles.h"
#include "core/cycles/search.h"

namespace negpath {
namespace {

// A call of Solve on a hard graph costs more rounds than this, and few graphs need as many.
constexpr uint64_t kLeastRoundsBeforeSolve = 400;

// Kahn's algorithm. The vertices on or behind a cycle get kNoPart.
Buffer<PartId> SortTopologically(CycleSearch& search) {
  const Graph& graph = search.graph();
  Buffer<uint32_t> waiting(graph.vertex_count(), 0);
  for (const VertexId head : graph.edges().heads) ++waiting[head];
  search.CountScans(graph.edge_count());
  Buffer<VertexId> sorted;
  for (uint32_t v = 0; v < graph.vertex_count(); ++v) {
    if (waiting[v] == 0) sorted.push_back(VertexId{v});
  }
  Buffer<PartId> order(graph.vertex_count(), kNoPart);
  for (uint32_t i = 0; i < sorted.size(); ++i) {
    if (i % (1 << 16) == 0) search.stop().Poll();
    order[sorted[i]] = PartId{i};
    const std::span<const Arc> arcs = graph.out()[sorted[i]];
    search.CountScans(arcs.size());
    for (const Arc& arc : arcs) {
      if (--waiting[arc.other] == 0) sorted.push_back(arc.other);
    }
  }
  return order;
}

// Each unsorted vertex has an edge from another, so a walk back along those meets itself.
std::vector<EdgeId> CycleAmongUnsorted(CycleSearch& search, Buffer<PartId> order) {
  const Graph& graph = search.graph();
  Buffer<EdgeId> into(graph.vertex_count(), kNoEdge);
  VertexId at = kNoVertex;
  for (uint32_t e = 0; e < graph.edge_count(); ++e) {
    if (order[graph.tail(EdgeId{e})] != kNoPart) continue;
    at = graph.head(EdgeId{e});
    into[at] = EdgeId{e};
  }
  search.CountScans(graph.edge_count());
  for (; order[at] == kNoPart; at = graph.tail(into[at])) order[at] = PartId{0};
  std::vector<EdgeId> cycle = {into[at]};
  while (graph.tail(cycle.back()) != at) cycle.push_back(into[graph.tail(cycle.back())]);
  std::ranges::reverse(cycle);
  return cycle;
}

class LeastMean {
 public:
  LeastMean(CycleSearch& search, MeanCycle& best)
      : search_(search), graph_(search.graph()), policy_(search.policy()), best_(best) {
    // Two means differ by more than 1 / n^2, so a finer grid would tell nothing more.
    const Distance n = graph_.vertex_count();
    grid_ = static_cast<int64_t>(std::clamp<Distance>(INT64_MAX / (2 * graph_.weight_bound()), 1,
                                                      std::max<Distance>(n * n, 1)));
    floor_ = Distance{grid_} * graph_.min_weight();
  }

  void Run() {
    TakeBestLoop();
    if (best_.edges.empty() && !TakeAnyCycle()) return;
    while (!Iterate() && !TestBest()) Bisect();
  }

 private:
  void Take(std::vector<EdgeId> cycle) {
    best_.edges = std::move(cycle);
    mean_ = Mean::Of(graph_, best_.edges);
    policy_.Aim(mean_);
  }

  void TakeBestLoop() {
    const std::vector<Policy::Loop> loops = policy_.Loops();
    const auto least = std::ranges::min_element(
        loops, [](const Mean& a, const Mean& b) { return a < b; }, &Policy::Loop::mean);
    if (least != loops.end() && (best_.edges.empty() || least->mean < mean_)) {
      Take(policy_.EdgesOf(*least));
    }
  }

  // False if the graph is acyclic.
  bool TakeAnyCycle() {
    best_.order = SortTopologically(search_);
    if (std::ranges::count(best_.order, kNoPart) == 0) return false;
    Take(CycleAmongUnsorted(search_, std::exchange(best_.order, {})));
    return true;
  }

  // These two return true once the best cycle is proved.
  bool Iterate() {
    const uint64_t rounds =
        std::max<uint64_t>(search_.Patience(kLeastRoundsBeforeSolve), Fits(mean_) ? 0 : 1);
    for (uint64_t round = 0; round < rounds; ++round) {
      if (search_.Round()) {
        best_.price = policy_.Prices();
        return true;
      }
      TakeBestLoop();
    }
    return false;
  }

  bool TestBest() {
    if (!Fits(mean_)) return false;
    std::optional<Potential> proof = SeekBelow(mean_);
    if (proof) best_.price = std::move(proof->price);
    return proof.has_value();
  }

  void Bisect() {
    const Distance ceiling = FloorDivide<Distance>(mean_.total * grid_, mean_.length);
    const Mean middle = {ceiling - (ceiling - floor_) / 2, grid_};
    if (floor_ < ceiling && Fits(middle) && SeekBelow(middle)) floor_ = middle.total;
  }

  bool Fits(const Mean& mean) const {
    return mean.Excess(graph_.min_weight()) >= INT64_MIN &&
           mean.Excess(graph_.max_weight()) <= INT64_MAX;
  }

  // Takes a cycle whose mean is below `mean`, or returns the proof that there is none.
  std::optional<Potential> SeekBelow(const Mean& mean) {
    Answer answer = search_.SolveWith(
        [&](EdgeId edge) { return static_cast<Weight>(mean.Excess(graph_.weight(edge))); });
    if (auto* potential = std::get_if<Potential>(&answer)) return std::move(*potential);
    Take(std::move(std::get<NegativeCycle>(answer).edges));
    return std::nullopt;
  }

  CycleSearch& search_;
  const Graph& graph_;
  Policy& policy_;
  MeanCycle& best_;
  Mean mean_;
  // No cycle's mean is below floor_ / grid_.
  int64_t grid_;
  Distance floor_;
};

}  // namespace

absl::StatusOr<MeanCycle> FindLeastMeanCycle(const Graph& graph, const SolveOptions& options) {
  MeanCycle best;
  const auto find = [&](CycleSearch& search) { LeastMean(search, best).Run(); };
  const auto certify = [&] {
    CycleCertifier certifier({graph, options.stop});
    return best.edges.empty() ? certifier.CheckAcyclic(best.order)
                              : certifier.CheckLeastMean(best.edges, best.price);
  };
  NEGPATH_ASSIGN_OR_RETURN(best.stats, CycleSearch::Run(graph, options, find, certify));
  return best;
}

}  // namespace negpath

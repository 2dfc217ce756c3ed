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
    Buffer<PartId> part = std::get<Components>(search_.Solve(graph_, ComponentsQuestion{})).part;
    Buffer<EdgeId> onward(graph_.vertex_count(), kNoEdge);
    VertexId at = kNoVertex;
    for (uint32_t e = 0; e < graph_.edge_count(); ++e) {
      const EdgeId edge{e};
      if (part[graph_.tail(edge)] != part[graph_.head(edge)]) continue;
      at = graph_.tail(edge);
      onward[at] = edge;
    }
    if (at == kNoVertex) {
      best_.order = std::move(part);
      return false;
    }
    // A walk that stays in a strong component is going round a cycle once it meets itself.
    for (; part[at] != kNoPart; at = graph_.head(onward[at])) part[at] = kNoPart;
    std::vector<EdgeId> cycle = {onward[at]};
    while (graph_.head(cycle.back()) != at) cycle.push_back(onward[graph_.head(cycle.back())]);
    Take(std::move(cycle));
    return true;
  }

  // These two return true once the best cycle is proved.
  bool Iterate() {
    const int rounds = std::max(search_.patience(), Fits(mean_) ? 0 : 1);
    for (int round = 0; round < rounds; ++round) {
      if (search_.Round()) {
        best_.price = policy_.Labels();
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
    CycleCertifier certifier(graph, options.stop);
    return best.edges.empty() ? certifier.CheckAcyclic(best.order)
                              : certifier.CheckLeastMean(best.edges, best.price);
  };
  NEGPATH_ASSIGN_OR_RETURN(best.stats, CycleSearch::Run(graph, options, find, certify));
  return best;
}

}  // namespace negpath

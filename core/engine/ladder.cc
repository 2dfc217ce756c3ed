#include "core/engine/ladder.h"

#include <atomic>
#include <span>
#include <utility>

#include "core/backends/parallel/correction.h"
#include "core/backends/parallel/stepping.h"
#include "core/backends/parallel/threads.h"
#include "core/reduction/walk.h"

namespace negpath {
namespace {

// Scans for each vertex and edge. Everyday graphs need about a third of this.
constexpr uint64_t kFastPathScans = 9;
// The same for a second try, which the worst cases pay for too.
constexpr uint64_t kDetourScans = 4;

template <typename Value>
class FastPath {
 public:
  explicit FastPath(const RouteRequest& request) : request_(request) {}

  std::optional<Answer> FromSource(VertexId source) {
    Start(kInfinity<Value>);
    label_[source] = 0;
    if (graph_.min_weight() == 0) {
      SearchFrom({&source, 1}, /*price=*/nullptr);
    } else if (const std::optional<Buffer<Value>> prices = GivenPrices()) {
      SearchFrom({&source, 1}, prices->data());
    } else if (!CorrectFrom({source}, kFastPathScans)) {
      if (!cycle_) return std::nullopt;
      return CycleFrom(source);
    }
    return ShortestPathTree{source, Distances(std::move(label_)), std::move(parent_)};
  }

  std::optional<Answer> FromEverywhere() {
    Start(0);
    if (CorrectFrom(AllVertices(), kFastPathScans) || (!cycle_ && SettleByDetour())) {
      return Potential{Distances(std::move(label_))};
    }
    if (!cycle_) return std::nullopt;
    return CycleAnswer(*cycle_);
  }

 private:
  void Start(Value label) {
    label_ = parallel::Filled(graph_.vertex_count(), label);
    parent_ = parallel::Filled(graph_.vertex_count(), kNoEdge);
  }

  Buffer<VertexId> AllVertices() const {
    Buffer<VertexId> all(graph_.vertex_count());
    for (uint32_t v = 0; v < all.size(); ++v) all[v] = VertexId{v};
    return all;
  }

  // On hilly roads, labels that all start at 0 fall again and again, while those from one vertex
  // settle at once. They are feasible prices too, so one search turns them into the same potential.
  bool SettleByDetour() {
    Start(kInfinity<Value>);
    label_[0] = 0;
    if (!CorrectFrom({VertexId{0}}, kDetourScans)) return false;
    // The vertices out of its reach start so high that no path from them lowers one within it.
    Buffer<VertexId> rest = AllVertices();
    std::erase_if(rest, [&](VertexId v) { return label_[v] != kInfinity<Value>; });
    const auto high = static_cast<Value>(2 * graph_.weight_bound() * graph_.vertex_count());
    for (const VertexId v : rest) label_[v] = high;
    if (!CorrectFrom(std::move(rest), kDetourScans)) return false;

    const Buffer<Value> prices = std::move(label_);
    Start(0);
    SearchFrom(AllVertices(), prices.data());
    request_.stats.algorithm = "label-correcting";
    return true;
  }

  parallel::Lens<Value> LensOf(Value scale, const Value* price) const {
    return {graph_.out(), Direction::kForward, {.scale = scale, .price = price}};
  }

  // The caller's potential, unless it is so large that a key could overflow.
  std::optional<Buffer<Value>> GivenPrices() const {
    const Potential* potential = request_.options.potential;
    if (potential == nullptr) return std::nullopt;
    const Distance limit = 4 * graph_.weight_bound() * graph_.vertex_count();
    Buffer<Value> prices(graph_.vertex_count());
    std::atomic<bool> too_large = false;
    parallel::ForRanges(prices.size(), parallel::kLightGrain, [&](size_t begin, size_t end) {
      for (size_t v = begin; v < end; ++v) {
        const Distance price = potential->price[v];
        if (price < -limit || price > limit) too_large = true;
        prices[v] = static_cast<Value>(price);
      }
    });
    if (too_large) return std::nullopt;
    return prices;
  }

  void SearchFrom(std::span<const VertexId> sources, const Value* price) {
    const PhaseScope phase(request_.monitor, Phase::kDistances);
    request_.stats.algorithm = "dijkstra";
    parallel::Stepper<Value>(graph_.vertex_count(), request_.monitor)
        .Search(LensOf(1, price), kInfinity<Value>, sources, {label_.data(), parent_.data()});
  }

  // Whether the labels are settled. If not, cycle_ may say why.
  bool CorrectFrom(Buffer<VertexId> sources, uint64_t scans) {
    const PhaseScope phase(request_.monitor, Phase::kLabelCorrecting);
    request_.stats.algorithm = "label-correcting";
    const uint32_t n = graph_.vertex_count();
    parallel::Correction<Value> job{LensOf(1, nullptr),
                                    {label_.data(), parent_.data()},
                                    n,
                                    Value{graph_.min_weight()} * n,
                                    request_.monitor,
                                    std::move(sources)};
    Correct(job, scans * (uint64_t{n} + graph_.edge_count()));
    if (job.suspect == kNoVertex) return job.pending.empty();
    const Walk walk = TraceParentEdges(graph_, parent_, job.suspect);
    request_.monitor.edge_scans.Add(walk.size());
    cycle_ = SplitOffNegativeCycle(walk);
    return false;
  }

  // The cycle has replaced the parents that led to it, so a search of free edges finds the way
  // again.
  NegativeCycle CycleFrom(VertexId source) {
    const PhaseScope phase(request_.monitor, Phase::kWitness);
    Start(kInfinity<Value>);
    parallel::Flood<Value>(LensOf(0, nullptr), source, {label_.data(), parent_.data()},
                           graph_.vertex_count(), request_.monitor);
    const Walk approach = TraceParentEdges(graph_, parent_, cycle_->front().tail);
    request_.monitor.edge_scans.Add(approach.size());
    return CycleAnswer(*std::move(cycle_), source, approach);
  }

  const RouteRequest& request_;
  const Graph& graph_ = request_.graph;
  Buffer<Value> label_;
  Buffer<EdgeId> parent_;
  std::optional<Walk> cycle_;
};

}  // namespace

template <typename Value>
std::optional<Answer> TryFastPath(const RouteRequest& request) {
  if (const auto* asked = std::get_if<ShortestPathsQuestion>(&request.question)) {
    return FastPath<Value>(request).FromSource(asked->source);
  }
  if (std::holds_alternative<PotentialQuestion>(request.question)) {
    return FastPath<Value>(request).FromEverywhere();
  }
  return std::nullopt;
}

template std::optional<Answer> TryFastPath<int64_t>(const RouteRequest&);
template std::optional<Answer> TryFastPath<Int128>(const RouteRequest&);

}  // namespace negpath

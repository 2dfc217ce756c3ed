#include "core/update/kept_potential.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/update/check.h"

namespace negpath::update {

void KeptPotential::Forget() { *this = KeptPotential(); }

void KeptPotential::Adopt(const EdgeTable& edges, const Potential& potential) {
  // Beyond any price that a solver gives, and far from overflow.
  constexpr Distance kLimit = Distance{1} << 100;
  Forget();
  Grow(edges);
  for (size_t v = 0; v < std::min(potential.price.size(), prices_.price.size()); ++v) {
    prices_.price[v] = std::clamp(potential.price[v], -kLimit, kLimit);
  }
  SetAsideAllViolated(edges);
}

void KeptPotential::Adopt(const EdgeTable& edges, std::vector<EdgeId> cycle) {
  if (!known_) Adopt(edges, Potential{});
  cycle_ = std::move(cycle);
}

void KeptPotential::Notice(const EdgeTable& edges, std::span<const EdgeId> changed) {
  if (!known_) return;
  const size_t first_new = prices_.price.size();
  Grow(edges);
  // A new vertex starts high enough to force no other down.
  for (const EdgeId edge : changed) {
    if (!edges.Has(edge) || edges.tail(edge) < first_new) continue;
    Distance& price = prices_.price[edges.tail(edge)];
    price = std::max(price, prices_.price[edges.head(edge)] - edges.weight(edge));
  }
  for (const EdgeId edge : changed) SetAsideIfViolated(edges, edge);
  // A slot that has gone may come back as another edge.
  if (!std::ranges::all_of(cycle_, [&](EdgeId edge) { return edges.Has(edge); })) cycle_.clear();
}

absl::StatusOr<Verdict> KeptPotential::Settle(const EdgeTable& edges, const StopToken& stop,
                                              Stats& stats) {
  constexpr int64_t kLeastBudget = 1024;
  if (!known_) return Verdict::kUndecided;
  int64_t budget = kLeastBudget + (int64_t{edges.vertex_count()} + edges.edge_count()) / 2;
  absl::StatusOr<Verdict> verdict = TakeBack(edges, older_, budget, stop, stats);
  if (verdict.ok() && *verdict != Verdict::kCycle) {
    if (CycleIsStillNegative(edges)) {
      verdict = Verdict::kCycle;
    } else if (*verdict == Verdict::kFeasible) {
      cycle_.clear();
      verdict = TakeBack(edges, 0, budget, stop, stats);
    }
  }
  older_ = aside_.size();
  return verdict;
}

absl::StatusOr<Verdict> KeptPotential::TakeBack(const EdgeTable& edges, size_t keep,
                                                int64_t& budget, const StopToken& stop,
                                                Stats& stats) {
  Stopwatch watch;
  for (; aside_.size() > keep; aside_.pop_back()) {
    const EdgeId edge = aside_.back();
    if (!edges.Has(edge) || !IsViolated(edges, prices_, edge)) {
      prices_.aside[edge] = false;
      continue;
    }
    const int64_t before = budget--;
    const Verdict verdict = repair_.Run(edges, prices_, edge, budget, stop);
    stats.edge_scans += before - budget;
    stats.solve_seconds += watch.Lap();
    NEGPATH_RETURN_IF_ERROR(stop.status());
    if (verdict == Verdict::kCycle) cycle_ = repair_.cycle();
    if (verdict != Verdict::kFeasible) return verdict;
    if (const absl::Status flaw = ApplyAndCheck(edges, edge, repair_.changes(), prices_);
        !flaw.ok()) {
      Forget();
      return absl::InternalError(absl::StrCat("the checker rejected the repair: ", flaw.message()));
    }
    stats.certify_seconds += watch.Lap();
  }
  return Verdict::kFeasible;
}

void KeptPotential::Grow(const EdgeTable& edges) {
  MakeRoom(prices_.price, edges.vertex_count());
  prices_.price.resize(edges.vertex_count(), 0);
  if (prices_.aside.size() < edges.slot_count()) prices_.aside.resize(edges.slot_count());
}

void KeptPotential::SetAsideIfViolated(const EdgeTable& edges, EdgeId edge) {
  if (!edges.Has(edge) || prices_.aside[edge] || !IsViolated(edges, prices_, edge)) return;
  prices_.aside[edge] = true;
  aside_.push_back(edge);
}

void KeptPotential::SetAsideAllViolated(const EdgeTable& edges) {
  for (uint32_t e = 0; e < edges.slot_count(); ++e) SetAsideIfViolated(edges, EdgeId{e});
  older_ = aside_.size();
  known_ = true;
}

bool KeptPotential::CycleIsStillNegative(const EdgeTable& edges) const {
  Distance total = 0;
  for (const EdgeId edge : cycle_) total += edges.weight(edge);
  return total < 0;
}

size_t KeptPotential::MemoryBytes() const {
  return sizeof(Distance) * prices_.price.capacity() + prices_.aside.capacity() / 8 +
         sizeof(EdgeId) * (aside_.capacity() + cycle_.capacity()) + repair_.MemoryBytes();
}

}  // namespace negpath::update

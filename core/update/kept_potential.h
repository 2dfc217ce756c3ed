// Keeps a potential while a graph changes, even through a spell with negative cycles.
//
// An edge that violates the prices is set aside. Repairs take such edges back one at a time, and
// one that closes a cycle stays aside until a later change opens that cycle. With none aside, the
// prices are a feasible potential.
//
// A repair lowers a price by at most one weight for each edge that it scans, so no run of edits is
// long enough to overflow a Distance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/stats.h"
#include "core/graph/answer.h"
#include "core/update/repair.h"

namespace negpath::update {

class KeptPotential {
 public:
  // False at first and after Forget. Only a full solve can then decide.
  bool known() const { return known_; }
  void Forget();

  // Takes over what a full solve has found. The prices may be arbitrary. Cost: linear.
  void Adopt(const EdgeTable& edges, const Potential& potential);
  void Adopt(const EdgeTable& edges, std::vector<EdgeId> cycle);

  // Must follow each change to `edges`, with every edge that came or has another weight.
  void Notice(const EdgeTable& edges, std::span<const EdgeId> changed);

  // Repairs and checks, the newest edges first, so that a cycle is one that they close if it can
  // be. Gives up after about half a scan for each vertex and edge, where a full solve is cheaper.
  // Adds to `stats`. Errors: that of `stop`, and INTERNAL if the checker rejects a repair.
  absl::StatusOr<Verdict> Settle(const EdgeTable& edges, const StopToken& stop, Stats& stats);

  // After kCycle.
  const std::vector<EdgeId>& cycle() const { return cycle_; }
  // After kFeasible.
  const Buffer<Distance>& prices() const { return prices_.price; }

  size_t MemoryBytes() const;

 private:
  void Grow(const EdgeTable& edges);
  void SetAsideIfViolated(const EdgeTable& edges, EdgeId edge);
  void SetAsideAllViolated(const EdgeTable& edges);
  bool CycleIsStillNegative(const EdgeTable& edges) const;
  // Takes edges back until only `keep` are aside.
  absl::StatusOr<Verdict> TakeBack(const EdgeTable& edges, size_t keep, int64_t& budget,
                                   const StopToken& stop, Stats& stats);

  bool known_ = false;
  Prices prices_;
  // Each slot that `prices_.aside` marks, once, the newest last. It may no longer hold an edge.
  std::vector<EdgeId> aside_;
  // How many of those were there when Settle last ended.
  size_t older_ = 0;
  std::vector<EdgeId> cycle_;
  Repair repair_;
};

}  // namespace negpath::update

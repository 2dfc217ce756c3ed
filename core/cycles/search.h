// What the searches of this folder share: their calls of Solve, their counts and their errors.
#pragma once

#include <cstdint>
#include <optional>

#include "absl/functional/function_ref.h"
#include "core/cycles/policy.h"
#include "core/engine/engine.h"

namespace negpath {

// Its methods throw an Interruption where Solve returns an error.
class CycleSearch {
 public:
  // Runs `body` on a new search and then `certify`, and returns what they cost.
  static absl::StatusOr<Stats> Run(const Graph& graph, const SolveOptions& options,
                                   absl::FunctionRef<void(CycleSearch&)> body,
                                   absl::FunctionRef<absl::Status()> certify);

  const Graph& graph() const { return graph_; }
  Policy& policy() { return policy_; }
  const StopToken& stop() const { return options_.stop; }
  void CountScans(uint64_t edges) { stats_.edge_scans += edges; }

  // How many rounds of the policy to allow before a call of Solve: as many as cost what the last
  // call did, and at least `least`. An algorithm that the caller chose gets none.
  uint64_t Patience(uint64_t least) const;

  // Evaluates and improves the policy. True if it has settled.
  bool Round();

  // A Potential or a NegativeCycle of the graph's edges under other weights. An edge without a
  // weight is absent.
  Answer SolveWith(absl::FunctionRef<std::optional<Weight>(EdgeId)> weight_of);

 private:
  CycleSearch(const Graph& graph, SolveOptions options);

  const Graph& graph_;
  SolveOptions options_;
  Policy policy_;
  Stats stats_;
  uint64_t last_solve_scans_ = 0;
};

}  // namespace negpath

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

  // How many fruitless rounds of the policy to allow before a call of Solve: about what one costs
  // on a hard graph. An algorithm that the caller chose gets none.
  int patience() const { return options_.algorithm == Algorithm::kAuto ? 48 : 0; }

  // Evaluates and improves the policy. True if it has settled.
  bool Round();

  Answer Solve(const Graph& graph, const Question& question);
  // A Potential or a NegativeCycle of the graph's edges under other weights. An edge without a
  // weight is absent.
  Answer SolveWith(absl::FunctionRef<std::optional<Weight>(EdgeId)> weight_of);

 private:
  CycleSearch(const Graph& graph, SolveOptions options);

  const Graph& graph_;
  SolveOptions options_;
  Policy policy_;
  Stats stats_;
};

}  // namespace negpath

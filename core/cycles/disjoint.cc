// Policy iteration towards the mean 0 takes out every negative loop that appears. When none has
// appeared for a while, Solve finds a cycle in the rest of the graph or proves that there is none.
#include <algorithm>
#include <iterator>
#include <utility>
#include <variant>

#include "core/base/status_macros.h"
#include "core/certify/cycles.h"
#include "core/cycles/cycles.h"
#include "core/cycles/search.h"

namespace negpath {
namespace {

constexpr uint64_t kRoundsOfAnEasySolve = 12;

// The lowest means first.
std::vector<std::vector<EdgeId>> NegativeLoops(Policy& policy, size_t most) {
  std::vector<Policy::Loop> loops = policy.Loops();
  std::erase_if(loops, [](const Policy::Loop& loop) { return loop.mean.total >= 0; });
  std::ranges::stable_sort(
      loops, [](const Mean& a, const Mean& b) { return a < b; }, &Policy::Loop::mean);
  std::vector<std::vector<EdgeId>> cycles(std::min(most, loops.size()));
  for (size_t i = 0; i < cycles.size(); ++i) cycles[i] = policy.EdgesOf(loops[i]);
  return cycles;
}

Answer SolveRest(CycleSearch& search) {
  const Graph& graph = search.graph();
  return search.SolveWith([&](EdgeId edge) -> std::optional<Weight> {
    const Policy& policy = search.policy();
    if (policy.removed(graph.tail(edge)) || policy.removed(graph.head(edge))) return std::nullopt;
    return graph.weight(edge);
  });
}

void CollectCycles(CycleSearch& search, uint32_t count, DisjointCycles& found) {
  Policy& policy = search.policy();
  for (uint64_t fruitless = 0; found.cycles.size() < count;) {
    std::vector<std::vector<EdgeId>> fresh;
    if (fruitless++ < search.Patience(kRoundsOfAnEasySolve)) {
      fresh = NegativeLoops(policy, count - found.cycles.size());
    } else if (Answer answer = SolveRest(search); std::holds_alternative<Potential>(answer)) {
      found.rest = std::get<Potential>(std::move(answer));
      return;
    } else {
      fresh.push_back(std::get<NegativeCycle>(std::move(answer)).edges);
    }

    if (!fresh.empty()) {
      policy.RemoveVerticesOf(fresh);
      std::ranges::move(fresh, std::back_inserter(found.cycles));
      fruitless = 0;
    } else if (search.Round()) {
      found.rest = Potential{policy.Prices()};
      return;
    }
  }
}

}  // namespace

absl::StatusOr<DisjointCycles> FindDisjointCycles(const Graph& graph, uint32_t count,
                                                  const SolveOptions& options) {
  DisjointCycles found;
  const auto find = [&](CycleSearch& search) { CollectCycles(search, count, found); };
  const auto certify = [&] {
    CycleCertifier certifier({graph, options.stop});
    for (const std::vector<EdgeId>& cycle : found.cycles) {
      NEGPATH_RETURN_IF_ERROR(certifier.CheckNextNegative(cycle));
    }
    return found.rest ? certifier.CheckRest(found.rest->price) : absl::OkStatus();
  };
  NEGPATH_ASSIGN_OR_RETURN(found.stats, CycleSearch::Run(graph, options, find, certify));
  return found;
}

}  // namespace negpath

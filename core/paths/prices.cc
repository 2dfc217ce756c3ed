#include "core/paths/prices.h"

#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/certify/checks.h"
#include "core/paths/dijkstra.h"

namespace negpath::paths {
namespace {

bool WithinPriceLimit(const Graph& graph, const Distances& price) {
  const Distance limit = PriceLimit(graph);
  for (size_t v = 0; v < price.size(); ++v) {
    if (price[v] < -limit || price[v] > limit) return false;
  }
  return true;
}

// A search that stops early is proved against the potential, so that cannot be taken on trust.
absl::Status CheckGiven(const Graph& graph, const SolveOptions& options) {
  certify::Input input(graph, options.stop);
  const absl::Status flaw = certify::CheckPotential(input, *options.potential);
  if (flaw.ok()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the given potential is wrong: ", flaw.message()));
}

}  // namespace

bool NeedsSolving(const Graph& graph, const SolveOptions& options) {
  return graph.min_weight() < 0 &&
         (options.potential == nullptr || options.algorithm != Algorithm::kAuto);
}

std::optional<Potential> FindPotential(const Graph& graph, Session& session,
                                       const std::function<void(const Potential&)>& keep) {
  const SolveOptions& options = session.options();
  if (graph.min_weight() == 0) {
    return Potential{Distances(Buffer<int64_t>(graph.vertex_count(), 0))};
  }
  if (!NeedsSolving(graph, options)) {
    session.Check([&] { return CheckGiven(graph, options); });
    if (WithinPriceLimit(graph, options.potential->price)) return *options.potential;
  }
  Answer answer = session.Solve(graph, PotentialQuestion{});
  auto* potential = std::get_if<Potential>(&answer);
  if (potential == nullptr) return std::nullopt;
  if (keep) keep(*potential);
  return std::move(*potential);
}

}  // namespace negpath::paths

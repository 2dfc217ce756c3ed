#include "core/certify/cycles.h"

#include <utility>

#include "core/base/status_macros.h"

namespace negpath {

using certify::Flaw;

CycleCertifier::CycleCertifier(certify::Input input)
    : input_(std::move(input)), on_cycle_(input_.vertex_count()) {}

absl::Status CycleCertifier::CheckNextNegative(std::span<const EdgeId> cycle) {
  for (const EdgeId e : cycle) {
    if (e < input_.edge_count() && on_cycle_[input_.graph().tail(e)]) {
      return Flaw("two cycles share ", input_.Vertex(input_.graph().tail(e)));
    }
  }
  NEGPATH_ASSIGN_OR_RETURN(const Distance total, WeighCycle(input_, cycle, on_cycle_));
  if (total < 0) return absl::OkStatus();
  return Flaw("the cycle through ", input_.Vertex(input_.graph().tail(cycle[0])),
              " is not negative");
}

absl::Status CycleCertifier::CheckRest(const Distances& price) {
  NEGPATH_RETURN_IF_ERROR(CheckPrices(input_, price));
  for (size_t e = 0; e < input_.edge_count(); ++e) {
    const auto [tail, head, weight] = input_.Read(e);
    if (price[tail] + weight < price[head] && !on_cycle_[tail] && !on_cycle_[head]) {
      return Flaw(input_.Edge(e), " stays negative under the potential");
    }
  }
  return absl::OkStatus();
}

absl::Status CycleCertifier::CheckLeastMean(std::span<const EdgeId> cycle, const Distances& price) {
  std::vector<bool> visited(input_.vertex_count());
  NEGPATH_ASSIGN_OR_RETURN(const Distance total, WeighCycle(input_, cycle, visited));
  NEGPATH_RETURN_IF_ERROR(CheckPrices(input_, price));
  const auto length = static_cast<int64_t>(cycle.size());
  for (size_t e = 0; e < input_.edge_count(); ++e) {
    const auto [tail, head, weight] = input_.Read(e);
    if (price[tail] + (Distance{length} * weight - total) < price[head]) {
      return Flaw(input_.Edge(e), " may lie on a cycle of lower mean");
    }
  }
  return absl::OkStatus();
}

absl::Status CycleCertifier::CheckAcyclic(std::span<const PartId> order) {
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input_, order.size(), "parts"));
  for (size_t e = 0; e < input_.edge_count(); ++e) {
    const certify::InputEdge edge = input_.Read(e);
    if (order[edge.tail] >= order[edge.head]) {
      return Flaw(input_.Edge(e), " does not lead forward in the order");
    }
  }
  return absl::OkStatus();
}

}  // namespace negpath

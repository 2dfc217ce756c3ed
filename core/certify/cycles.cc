#include "core/certify/cycles.h"

#include <utility>

#include "core/base/status_macros.h"
#include "core/certify/checks.h"

namespace negpath {

using certify::Flaw;

CycleCertifier::CycleCertifier(const Graph& graph, StopToken stop, VertexNamer namer)
    : graph_(graph),
      stop_(std::move(stop)),
      namer_(std::move(namer)),
      on_cycle_(graph.vertex_count()) {}

template <typename Check>
absl::Status CycleCertifier::WithInput(const Check& check) const {
  certify::Input input(graph_, stop_, namer_);
  try {
    return check(input);
  } catch (const Interruption& interruption) {
    return interruption.status;
  }
}

absl::Status CycleCertifier::CheckNextNegative(std::span<const EdgeId> cycle) {
  return WithInput([&](certify::Input& input) {
    for (const EdgeId e : cycle) {
      if (e < input.edge_count() && on_cycle_[graph_.tail(e)]) {
        return Flaw("two cycles share ", input.Vertex(graph_.tail(e)));
      }
    }
    NEGPATH_ASSIGN_OR_RETURN(const Distance total, WeighCycle(input, cycle, on_cycle_));
    if (total < 0) return absl::OkStatus();
    return Flaw("the cycle through ", input.Vertex(graph_.tail(cycle[0])), " is not negative");
  });
}

absl::Status CycleCertifier::CheckRest(const Distances& price) const {
  return WithInput([&](certify::Input& input) {
    NEGPATH_RETURN_IF_ERROR(CheckPrices(input, price));
    for (size_t e = 0; e < input.edge_count(); ++e) {
      const auto [tail, head, weight] = input.Read(e);
      if (price[tail] + weight < price[head] && !on_cycle_[tail] && !on_cycle_[head]) {
        return Flaw(input.Edge(e), " stays negative under the potential");
      }
    }
    return absl::OkStatus();
  });
}

absl::Status CycleCertifier::CheckLeastMean(std::span<const EdgeId> cycle,
                                            const Distances& price) const {
  return WithInput([&](certify::Input& input) {
    std::vector<bool> visited(input.vertex_count());
    NEGPATH_ASSIGN_OR_RETURN(const Distance total, WeighCycle(input, cycle, visited));
    NEGPATH_RETURN_IF_ERROR(CheckPrices(input, price));
    const auto length = static_cast<int64_t>(cycle.size());
    for (size_t e = 0; e < input.edge_count(); ++e) {
      const auto [tail, head, weight] = input.Read(e);
      if (price[tail] + (Distance{length} * weight - total) < price[head]) {
        return Flaw(input.Edge(e), " may lie on a cycle of lower mean");
      }
    }
    return absl::OkStatus();
  });
}

absl::Status CycleCertifier::CheckAcyclic(std::span<const PartId> order) const {
  return WithInput([&](certify::Input& input) {
    NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, order.size(), "parts"));
    for (size_t e = 0; e < input.edge_count(); ++e) {
      const certify::InputEdge edge = input.Read(e);
      if (order[edge.tail] >= order[edge.head]) {
        return Flaw(input.Edge(e), " does not lead forward in the order");
      }
    }
    return absl::OkStatus();
  });
}

}  // namespace negpath

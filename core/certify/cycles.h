// Proves what core/cycles finds, from the input edges alone and in linear time. As with Certify,
// the answers may be arbitrary, and a flaw is FAILED_PRECONDITION. A stop throws an Interruption.
#pragma once

#include <span>
#include <vector>

#include "core/certify/checks.h"

namespace negpath {

class CycleCertifier {
 public:
  explicit CycleCertifier(certify::Input input);

  // The cycle is simple and negative, and shares no vertex with any checked before it.
  absl::Status CheckNextNegative(std::span<const EdgeId> cycle);
  // The prices are feasible on every edge that touches none of those cycles.
  absl::Status CheckRest(const Distances& price);

  // The cycle is simple, of L edges and weight T, and L weight(u, v) - T + price[u] - price[v] >= 0
  // on every edge. Summed round any other cycle, that says its mean is at least T / L.
  absl::Status CheckLeastMean(std::span<const EdgeId> cycle, const Distances& price);
  // Every edge leads to a later part.
  absl::Status CheckAcyclic(std::span<const PartId> order);

 private:
  certify::Input input_;
  std::vector<bool> on_cycle_;
};

}  // namespace negpath

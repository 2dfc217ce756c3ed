// Proves a repaired potential from the edges of the vertices that changed. Lowering a price can
// violate only edges that leave its vertex, so no other edge need be read. It shares no code with
// the repair, and is the only way by which a repair reaches the prices.
#pragma once

#include <span>

#include "absl/status/status.h"
#include "core/update/edge_table.h"
#include "core/update/repair.h"

namespace negpath::update {

inline bool IsViolated(const EdgeTable& edges, const Prices& prices, EdgeId edge) {
  return edges.weight(edge) + prices.price[edges.tail(edge)] < prices.price[edges.head(edge)];
}

// Makes `changes` and takes `edge` back from those set aside. If the prices are then infeasible on
// an edge that is not set aside, it returns FAILED_PRECONDITION and they are of no further use.
absl::Status ApplyAndCheck(const EdgeTable& edges, EdgeId edge,
                           std::span<const PriceChange> changes, Prices& prices);

}  // namespace negpath::update

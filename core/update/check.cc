#include "core/update/check.h"

#include "absl/strings/str_cat.h"

namespace negpath::update {
namespace {

absl::Status LeftViolated(EdgeId edge) {
  return absl::FailedPreconditionError(
      absl::StrCat("the edge in slot ", uint32_t{edge}, " has a negative reduced weight"));
}

}  // namespace

absl::Status ApplyAndCheck(const EdgeTable& edges, EdgeId edge,
                           std::span<const PriceChange> changes, Prices& prices) {
  for (const PriceChange& change : changes) {
    if (change.vertex >= edges.vertex_count() || change.amount > 0) {
      return absl::FailedPreconditionError("a change does not lower the price of a vertex");
    }
    prices.price[change.vertex] += change.amount;
  }
  prices.aside[edge] = false;
  if (IsViolated(edges, prices, edge)) return LeftViolated(edge);
  for (const PriceChange& change : changes) {
    for (EdgeId out = edges.first_out(change.vertex); out != kNoEdge; out = edges.next_out(out)) {
      if (!prices.aside[out] && IsViolated(edges, prices, out)) return LeftViolated(out);
    }
  }
  return absl::OkStatus();
}

}  // namespace negpath::update

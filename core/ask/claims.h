// From saved findings back to claims about a view: the inverse of describe.h. Findings may be
// arbitrary. Whatever a claim has no place for, such as a step's weight, is checked here; a flaw is
// FAILED_PRECONDITION.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/ask/view.h"
#include "core/certify/checks.h"

namespace negpath::ask {

// The view's graph for a checker, whose messages then use the input's names and positions. `view`
// must outlive it.
certify::Input InputOf(const View& view, const StopToken& stop);

// `role` is "source" or "target".
absl::StatusOr<VertexId> ClaimedVertex(const View& view, const std::optional<std::string>& name,
                                       const char* role);

// The edges in the view's order, which need not form a walk.
absl::StatusOr<std::vector<EdgeId>> ClaimedWalk(const View& view, std::span<const Step> steps);
// The same for RouteSteps, which may leave out all their charges.
absl::StatusOr<std::vector<EdgeId>> ClaimedRoute(const View& view, std::span<const Step> steps);

absl::StatusOr<NegativeCycle> ClaimedCycle(const View& view, const Finding& finding);

// `distances` are in the view's sign already.
absl::StatusOr<ShortestPathTree> ClaimedTree(const View& view, VertexId source, Distances distances,
                                             std::span<const VertexId> parents,
                                             Buffer<EdgeId> positions);

}  // namespace negpath::ask

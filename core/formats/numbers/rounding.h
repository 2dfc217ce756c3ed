// Integer weights that are proven upper bounds of the input's numbers, so that a cycle which is
// negative in them is negative in the input. A number is text as in Origin::numbers.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/stop.h"
#include "core/graph/named_graph.h"

namespace negpath {

inline constexpr int kDefaultPrecision = 12;

// An upper bound, in units of 10^-scale, of a cost, or of -ln of a rate less its fee. Empty if that
// does not fit a weight.
std::optional<Weight> UpperBound(std::string_view number, WeightKind kind, int scale,
                                 std::string_view fee = {});

struct RoundedWeights {
  Buffer<Weight> weights;
  int scale = 0;
  // The number that no more places would fit, if it lowered the scale.
  std::string largest = {};
};

// Bounds all of `origin.numbers` at `precision` places, or at as many as fit if that is empty. Runs
// on the caller's oneTBB arena.
absl::StatusOr<RoundedWeights> RoundUp(const Origin& origin, std::optional<int> precision,
                                       const StopToken& stop = {});

absl::Status CheckPrecision(std::optional<int> precision);

// The same rates, each of which loses `fee`: a fraction in [0, 1), or that as a percentage with its
// sign. Edges keep their ids.
absl::StatusOr<NamedGraph> WithFee(const NamedGraph& graph, std::string_view fee,
                                   const StopToken& stop = {});

// The weights for longest paths: the negated ones, or upper bounds of the negated numbers, at the
// graph's scale. INVALID_ARGUMENT for rates, and for the one weight that has no negation.
absl::StatusOr<Buffer<Weight>> NegatedWeights(const NamedGraph& graph);

}  // namespace negpath

// The first rung of Algorithm::kAuto on the parallel backend: the codes that win on everyday
// graphs, each stopped before it can turn quadratic.
#pragma once

#include <optional>

#include "core/engine/route.h"

namespace negpath {

// Nothing, if the question is not about distances or the budget ran out. Fits<Value> must hold.
template <typename Value>
std::optional<Answer> TryFastPath(const RouteRequest& request);

}  // namespace negpath

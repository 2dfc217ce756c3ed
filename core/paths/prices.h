// Where the potential for many searches comes from.
#pragma once

#include <functional>
#include <optional>

#include "core/graph/answer.h"
#include "core/paths/session.h"

namespace negpath::paths {

// Whether FindPotential has to solve.
bool NeedsSolving(const Graph& graph, const SolveOptions& options);

// A certified potential within PriceLimit, unless a cycle is negative: zeros if they will do, else
// the caller's, else a new one, which `keep` gets if it is set. A caller's potential that is wrong
// is INVALID_ARGUMENT.
std::optional<Potential> FindPotential(const Graph& graph, Session& session,
                                       const std::function<void(const Potential&)>& keep);

}  // namespace negpath::paths

// From certified answers about a view to findings in the input's terms.
#pragma once

#include "core/ask/view.h"
#include "core/formats/result.h"
#include "core/graph/answer.h"
#include "core/graph/route.h"
#include "core/paths/schedule.h"

namespace negpath::ask {

Finding::Kind KindOfRoute(Distance distance);

// Each takes over the answer's arrays.
Finding Describe(const View& view, ShortestPathTree tree);
Finding Describe(const View& view, const NegativeCycle& cycle);
Finding Describe(const View& view, Route route);
Finding Describe(const View& view, Potential potential);
Finding Describe(const View& view, Decomposition decomposition);
Finding Describe(const View& view, Components components);

// `backward` is the reversed view.
Finding Describe(const View& forward, const View& backward, Schedule schedule);

}  // namespace negpath::ask

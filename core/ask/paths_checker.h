// The checker of the answers to a PathsRequest.
#pragma once

#include <memory>

#include "core/ask/ask.h"

namespace negpath::ask {

// As ResultChecker::For, for a header that asks for paths. It may throw an Interruption, and must
// get nothing more after a flaw.
std::unique_ptr<ResultChecker> MakePathsChecker(const NamedGraph& graph, const StopToken& stop);

}  // namespace negpath::ask

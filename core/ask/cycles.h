// The answers to a CyclesRequest, and their checker.
#pragma once

#include <memory>

#include "core/ask/ask.h"

namespace negpath {

// As Ask, for a request that CheckRequest accepts and a sink that has begun.
absl::StatusOr<Stats> AskCycles(const NamedGraph& graph, const CyclesRequest& request,
                                bool with_proof, const SolveOptions& options, ResultSink& sink,
                                const PotentialSink& keep);

// For a header that asks for cycles. It leaves an Interruption to ResultChecker::For's checker.
std::unique_ptr<ResultChecker> MakeCyclesChecker(const NamedGraph& graph, const StopToken& stop);

}  // namespace negpath

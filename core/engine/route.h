// What the engine asks of each backend: an answer, which it will then certify.
#pragma once

#include <string>

#include "core/engine/engine.h"
#include "core/reduction/monitor.h"
#include "core/reduction/options.h"

namespace negpath {

// One call of Solve, with a valid question and valid options.
struct RouteRequest {
  const Graph& graph;
  const Question& question;
  const SolveOptions& options;
  Monitor& monitor;
  // A route fills `algorithm` and its backend's own section.
  Stats& stats;
};

// The reduction's constants for a request: the caller's, else the paper's if it asks for kPaper,
// else `tuned`.
ReductionOptions ChooseConstants(const RouteRequest& request, const ReductionOptions& tuned);

// For Stats::algorithm, when no faster route took the place of the reduction.
std::string RouteName(const RouteRequest& request);

// A route may throw an Interruption.
Answer AnswerInParallel(const RouteRequest& request);
Answer AnswerByMessages(const RouteRequest& request);
// One attempt, which may fail by bad luck. Each call draws afresh, and adds to Stats::quantum.
Answer AnswerByQueries(const RouteRequest& request);

}  // namespace negpath

// Answers any Request in the input's own terms, and checks a saved answer to one.
//
//   Result result;
//   absl::StatusOr<Stats> stats = Ask(graph, {PathsRequest{.all_pairs = true}}, {}, result);
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "core/engine/options.h"
#include "core/formats/result.h"
#include "core/graph/named_graph.h"

namespace negpath {

// Takes a certified potential of the graph, for use as SolveOptions::potential in later calls.
using PotentialSink = std::function<void(std::shared_ptr<const Potential>)>;

// Hands each finding to `sink` once a checker has accepted it, in the order of the question, and
// holds only a few at a time. If it finds a potential of the whole graph on the way, it gives that
// to `keep`. Errors are those of Solve and of `sink`; a simulator refuses by name what it lacks.
absl::StatusOr<Stats> Ask(const NamedGraph& graph, const Request& request,
                          const SolveOptions& options, ResultSink& sink,
                          const PotentialSink& keep = nullptr);

// The INVALID_ARGUMENT that Ask would give any graph of this size.
absl::Status CheckRequest(const Request& request, uint64_t vertex_count, uint64_t edge_count,
                          const SolveOptions& options);

struct AskEstimate {
  // Generous, and beside the graph itself.
  uint64_t bytes = 0;
  // Vertices plus edges, times the passes over them; INT64_MAX if nothing near-linear bounds it.
  int64_t cost = 0;
};

AskEstimate EstimateAsk(const Request& request, uint64_t vertex_count, uint64_t edge_count,
                        const SolveOptions& options);

// A sink that proves what it is given against `graph`, without solving. The findings may be
// arbitrary, and must have been asked for `with_proof`. A flaw is FAILED_PRECONDITION.
class ResultChecker : public ResultSink {
 public:
  // `graph` must outlive the checker.
  static std::unique_ptr<ResultChecker> For(const NamedGraph& graph, const StopToken& stop = {});

  // Checks that no finding is missing, and says what was proved.
  virtual absl::StatusOr<std::string> Finish() = 0;
};

}  // namespace negpath

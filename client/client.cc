#include "client/client.h"

#include <utility>
#include <variant>

#include "core/base/status_macros.h"
#include "proto/wire/request.h"

namespace negpath {

absl::StatusOr<Stats> Client::Ask(const GraphSource& graph, const Request& request,
                                  const SolveOptions& options, ResultSink& sink) {
  NEGPATH_ASSIGN_OR_RETURN(const Query query, wire::QueryOf(request));
  NEGPATH_ASSIGN_OR_RETURN(Report report, Solve(graph, query, options));
  Stats stats = report.stats;
  Result result = ToResult(std::move(report));
  result.header.request = request;
  if (auto* paths = std::get_if<PathsRequest>(&result.header.request.question)) {
    paths->sources.clear();
  }
  NEGPATH_RETURN_IF_ERROR(sink.Begin(result.header));
  NEGPATH_RETURN_IF_ERROR(sink.Add(std::move(result.findings.front())));
  return stats;
}

absl::StatusOr<Report> Client::SolveByAsking(const GraphSource& graph, const Query& query,
                                             const SolveOptions& options) {
  Result result;
  NEGPATH_ASSIGN_OR_RETURN(Stats stats, Ask(graph, ToRequest(query), options, result));
  return ToReport(std::move(result), std::move(stats));
}

}  // namespace negpath

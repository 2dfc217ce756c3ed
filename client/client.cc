#include "client/client.h"

#include <optional>
#include <utility>
#include <variant>

#include "core/base/overloaded.h"
#include "core/base/status_macros.h"

namespace negpath {

// The inverse of ToRequest, where there is one.
std::optional<Query> AsQuery(const Request& request) {
  using Same = std::optional<Query>;
  return std::visit(Overloaded{[](const PathsRequest& paths) -> Same {
                                 if (paths.sources.size() != 1 || paths.all_pairs ||
                                     !paths.targets.empty() || paths.longest || paths.reverse ||
                                     paths.max_hops || paths.battery ||
                                     paths.on_cycle != OnCycle::kReport) {
                                   return std::nullopt;
                                 }
                                 return ShortestPathsQuery{paths.sources[0]};
                               },
                               [](const CyclesRequest& cycles) -> Same {
                                 if (cycles.count != 1 || cycles.best || !cycles.fee.empty())
                                   return std::nullopt;
                                 return CycleQuery{};
                               },
                               [](const ScheduleRequest&) -> Same { return std::nullopt; },
                               [](const auto& query) -> Same { return query; }},
                    request.question);
}

absl::StatusOr<Stats> Client::Ask(const GraphSource& graph, const Request& request,
                                  const SolveOptions& options, ResultSink& sink) {
  const std::optional<Query> query = AsQuery(request);
  if (!query) return absl::UnimplementedError("this client answers only what a Query can ask");
  NEGPATH_ASSIGN_OR_RETURN(Report report, Solve(graph, *query, options));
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

}  // namespace negpath

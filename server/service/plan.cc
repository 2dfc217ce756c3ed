#include "server/service/plan.h"

#include <algorithm>
#include <variant>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "core/ask/ask.h"
#include "core/base/status_macros.h"
#include "core/formats/find_vertex.h"
#include "proto/wire/reason.h"
#include "proto/wire/request.h"
#include "server/service/graphs.h"

namespace negpath::server {
namespace {

constexpr char kResultTooLarge[] = "the result is too large for a job";

uint64_t MatrixBytes(const Request& request, uint64_t vertex_count) {
  // A distance, a parent and an edge each take a byte at least.
  constexpr uint64_t kLeastEntryBytes = 3;
  const auto* paths = std::get_if<PathsRequest>(&request.question);
  if (paths == nullptr || !paths->targets.empty()) return 0;
  const uint64_t sources = paths->all_pairs ? vertex_count : paths->sources.size();
  return sources > 1 ? kLeastEntryBytes * sources * vertex_count : 0;
}

}  // namespace

absl::StatusOr<Plan> Plan::For(const v1::Question& question, const v1::SolveOptions& options,
                               const v1::GraphShape& shape, const Limits& limits) {
  Plan plan{.options = wire::FromProto(options)};
  NEGPATH_ASSIGN_OR_RETURN(plan.request, wire::RequestOf(question));
  int& threads = plan.options.threads;
  threads = threads == 0 ? limits.threads : std::min(threads, limits.threads);
  NEGPATH_RETURN_IF_ERROR(
      CheckRequest(plan.request, shape.vertex_count(), shape.edge_count(), plan.options));
  const AskEstimate estimate =
      EstimateAsk(plan.request, shape.vertex_count(), shape.edge_count(), plan.options);
  plan.cost = estimate.cost;
  plan.memory_bytes = EstimateGraphBytes(shape) + estimate.bytes;
  plan.matrix_bytes = MatrixBytes(plan.request, shape.vertex_count());
  return plan;
}

absl::Status CheckNames(const Request& request, const VertexNames& names, int scale) {
  if (const auto* paths = std::get_if<PathsRequest>(&request.question)) {
    for (const std::string& source : paths->sources) {
      NEGPATH_RETURN_IF_ERROR(FindVertex(names, source, "source").status());
    }
    for (const std::string& target : paths->targets) {
      NEGPATH_RETURN_IF_ERROR(FindVertex(names, target, "target").status());
    }
  }
  if (const auto* schedule = std::get_if<ScheduleRequest>(&request.question)) {
    return FindVertex(names, schedule->zero, "zero").status();
  }
  const auto* parts = std::get_if<DecompositionQuery>(&request.question);
  return parts == nullptr ? absl::OkStatus() : Resolve(*parts, names, scale).status();
}

absl::Status CheckResultSize(uint64_t bytes, const Limits& limits) {
  if (bytes <= limits.max_result_bytes) return absl::OkStatus();
  return wire::WithReason(
      absl::ResourceExhaustedError(absl::StrCat(
          kResultTooLarge, ", under the server's --max-result-size of ", limits.max_result_bytes,
          " bytes; ask for less, or stream it with the Solve call")),
      "RESULT_TOO_LARGE");
}

bool IsResultTooLarge(const absl::Status& error) {
  return absl::IsResourceExhausted(error) && absl::StartsWith(error.message(), kResultTooLarge);
}

std::string BackendLabel(BackendKind backend) {
  switch (backend) {
    case BackendKind::kCongest:
      return "congest";
    case BackendKind::kQuantum:
      return "quantum";
    case BackendKind::kParallel:
      break;
  }
  return "parallel";
}

std::string BackendLabel(const v1::SolveOptions& options) {
  return BackendLabel(wire::FromProto(options).backend);
}

}  // namespace negpath::server

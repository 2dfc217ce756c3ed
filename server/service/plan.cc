#include "server/service/plan.h"

#include <algorithm>
#include <variant>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "core/ask/ask.h"
#include "core/base/status_macros.h"
#include "core/formats/find_vertex.h"
#include "core/paths/limits.h"
#include "proto/wire/columns.h"
#include "proto/wire/reason.h"
#include "proto/wire/request.h"

namespace negpath::server {
namespace {

constexpr char kResultTooLarge[] = "the result is too large for a job";

// Stops short of overflow, so that a few such products can still be added.
uint64_t CappedProduct(uint64_t a, uint64_t b) {
  constexpr uint64_t kCap = uint64_t{1} << 60;
  return b != 0 && a > kCap / b ? kCap : a * b;
}

uint64_t SourceCount(const PathsRequest& paths, uint64_t vertex_count) {
  return paths.all_pairs ? vertex_count : paths.sources.size();
}

uint64_t MatrixBytes(const PathsRequest& paths, uint64_t vertex_count) {
  // A distance, a parent and an edge each take a byte at least.
  constexpr uint64_t kLeastEntryBytes = 3;
  const uint64_t sources = SourceCount(paths, vertex_count);
  if (sources <= 1 || !paths.targets.empty()) return 0;
  return CappedProduct(kLeastEntryBytes * sources, vertex_count);
}

uint64_t LongestPath(const PathsRequest& paths, uint64_t vertex_count) {
  if (!paths.max_hops) return vertex_count;
  return std::min<uint64_t>(*paths.max_hops, paths::MostSteps(vertex_count));
}

// A search pays for the path to one target. Each further one is traced, checked and sent anew.
int64_t TargetsCost(const PathsRequest& paths, uint64_t vertex_count) {
  if (paths.targets.empty()) return 0;
  const uint64_t pairs = SourceCount(paths, vertex_count) * (paths.targets.size() - 1);
  return static_cast<int64_t>(CappedProduct(pairs, 1 + LongestPath(paths, vertex_count)));
}

uint64_t QuestionBytes(const v1::ShortestPathsQuestion& question) {
  // In the message, in the Request and in the result's header.
  constexpr uint64_t kCopies = 3;
  constexpr uint64_t kStringBytes = 64;
  return kCopies * (kStringBytes * (question.sources_size() + question.targets_size()) +
                    question.ByteSizeLong());
}

// The most text that one step of a walk can hold.
uint64_t WidestStep(const NamedGraph& graph) {
  // A number has 400 digits at most, and a running product 1,000.
  constexpr size_t kRoundedBytes = 1536;
  size_t name = 0;
  if (const NameTable* names = graph.names.text()) {
    for (uint32_t v = 0; v < names->size(); ++v)
      name = std::max(name, (*names)[VertexId{v}].size());
  }
  size_t line = 0;
  const TextColumn& lines = graph.origin.lines;
  for (size_t e = 0; e < lines.size(); ++e) line = std::max(line, lines[e].size());
  return 2 * name + line + (graph.origin.meaning.rounded ? kRoundedBytes : 0);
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
  plan.question_bytes = QuestionBytes(question.shortest_paths());
  plan.memory_bytes = EstimateGraphBytes(shape) + plan.question_bytes + estimate.bytes;
  if (const auto* paths = std::get_if<PathsRequest>(&plan.request.question)) {
    plan.cost = std::max(plan.cost, TargetsCost(*paths, shape.vertex_count()));
    plan.matrix_bytes = MatrixBytes(*paths, shape.vertex_count());
  }
  return plan;
}

uint64_t Plan::MemoryBytesOn(const LoadedGraph& loaded) const {
  // A call keeps its first finding while it makes the second.
  constexpr uint64_t kFindings = 2;
  const NamedGraph& graph = *loaded.graph;
  const uint64_t usual = EstimateGraphBytes(wire::ShapeOf(graph));
  const uint64_t excess = std::max(loaded.MemoryBytes(), usual) - usual;
  // A name ends one step and starts the next.
  uint64_t finding_bytes = 2 * excess;
  const auto* paths = std::get_if<PathsRequest>(&request.question);
  if (paths != nullptr && !paths->targets.empty()) {
    // The way to a cycle, the cycle and the way on may each visit a vertex.
    if (paths->on_cycle == OnCycle::kMinusInfinity) finding_bytes *= 3;
    // Such a walk may circle its widest step.
    if (paths->max_hops) {
      finding_bytes = LongestPath(*paths, graph.graph.vertex_count()) * WidestStep(graph);
    }
  }
  return memory_bytes + excess + kFindings * finding_bytes;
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

#include "server/service/solver.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include "core/ask/ask.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "proto/wire/columns.h"
#include "proto/wire/status.h"
#include "server/jobs/turn.h"
#include "server/metrics/log.h"
#include "server/service/call_sink.h"
#include "server/service/graph_parser.h"
#include "server/service/time_limit.h"

namespace negpath::server {
namespace {

constexpr char kNoAnswer[] = "no answer";

bool AsksForThePotential(const Request& request) {
  return std::holds_alternative<PotentialQuery>(request.question) ||
         std::holds_alternative<CyclesRequest>(request.question);
}

// Passes a result on, and notes what the server wants to know of it.
class Onlooker final : public ResultSink {
 public:
  explicit Onlooker(ResultSink& sink) : sink_(sink) {}

  absl::Status Begin(const ResultHeader& header) override { return sink_.Begin(header); }
  absl::Status Add(Finding finding) override {
    saw_cycle_ = saw_cycle_ || finding.kind == Finding::Kind::kNegativeCycle;
    return sink_.Add(std::move(finding));
  }

  const char* OutcomeLabel(const absl::Status& end) const {
    if (end.ok()) return saw_cycle_ ? "negative_cycle" : "answered";
    return absl::IsCancelled(end) || absl::IsDeadlineExceeded(end) ? "stopped" : "failed";
  }

 private:
  ResultSink& sink_;
  bool saw_cycle_ = false;
};

}  // namespace

// A stored graph, which is loaded only once there is room for it, or an inline one.
struct Solver::Input {
  v1::GraphShape shape;
  std::optional<StoredGraph> stored;
  std::shared_ptr<const NamedGraph> inline_graph;
  double load_seconds = 0;
  // Set by Run: a potential of the stored graph that the store may lack.
  std::shared_ptr<const Potential> potential;
};

Solver::Solver(Graphs& graphs, MemoryBudget& memory, Metrics& metrics, const Limits& limits)
    : graphs_(graphs),
      memory_(memory),
      metrics_(metrics),
      limits_(limits),
      small_lane_(limits.threads, limits.max_queue),
      large_lane_(limits.workers, limits.max_queue) {}

absl::StatusOr<Plan> Solver::MakePlan(const v1::Question& question, const v1::SolveOptions& options,
                                      const v1::GraphShape& shape) const {
  NEGPATH_ASSIGN_OR_RETURN(Plan plan, Plan::For(question, options, shape, limits_));
  NEGPATH_RETURN_IF_ERROR(memory_.CheckPossible(plan.memory_bytes));
  return plan;
}

absl::StatusOr<Solver::Input> Solver::OpenInput(const std::string& tenant,
                                                const v1::SolveRequest& request,
                                                const StopToken& stop,
                                                MemoryBudget::Reservation& memory) {
  if (request.has_graph()) {
    NEGPATH_ASSIGN_OR_RETURN(StoredGraph stored,
                             graphs_.Find(tenant, request.graph(), request.revision()));
    Input input{.shape = stored.resource.shape()};
    input.stored = std::move(stored);
    return input;
  }
  if (request.input_case() == v1::SolveRequest::INPUT_NOT_SET) {
    return absl::InvalidArgumentError("one of graph, inline_graph and graph_text is required");
  }
  if (request.revision() != 0) return absl::InvalidArgumentError("revision needs a stored graph");
  const Stopwatch watch;
  v1::InlineGraph text;
  text.mutable_file()->set_text(request.graph_text());
  const TimeLimit limit(limits_.max_job_time, stop);
  absl::StatusOr<NamedGraph> graph = ParseInlineGraph(
      request.has_graph_text() ? text : request.inline_graph(), limits_, memory, limit.stop());
  if (!graph.ok()) return limit.Explain(graph.status(), kNoAnswer);
  return Input{.shape = wire::ShapeOf(*graph),
               .inline_graph = std::make_shared<const NamedGraph>(*std::move(graph)),
               .load_seconds = watch.Seconds()};
}

absl::Status Solver::AnswerCall(const std::string& tenant, const v1::SolveRequest& request,
                                const StopToken& stop, const wire::ChunkSink& send) {
  MemoryBudget::Reservation memory(memory_);
  NEGPATH_ASSIGN_OR_RETURN(Input input, OpenInput(tenant, request, stop, memory));
  NEGPATH_ASSIGN_OR_RETURN(Plan plan, MakePlan(request.question(), request.options(), input.shape));
  NEGPATH_RETURN_IF_ERROR(memory.GrowTo(plan.question_bytes));
  Lane& lane = plan.cost <= kMaxSmallCost ? small_lane_ : large_lane_;
  NEGPATH_ASSIGN_OR_RETURN(Lane::Pass pass, lane.Enter(stop));
  NEGPATH_RETURN_IF_ERROR(memory.GrowTo(plan.memory_bytes));
  Turn turn(lane, std::move(pass));
  CallSink sink({input.shape, request.question(), [&](v1::ResultChunk& chunk) {
                   return turn.LendDuring([&] { return send(chunk); }, plan.options.stop);
                 }});
  const Reserve reserve = [&](uint64_t bytes) { return memory.GrowTo(bytes); };
  NEGPATH_ASSIGN_OR_RETURN(const Stats stats,
                           Run(input, plan, limits_.max_job_time, stop, reserve, sink));
  turn.End();
  input.potential = nullptr;
  memory.ShrinkTo(plan.question_bytes + sink.MemoryBytes());
  return sink.Finish(stats);
}

absl::StatusOr<Stats> Solver::AnswerJob(const std::string& tenant, const v1::Job& job,
                                        const StopToken& stop,
                                        const std::function<void(const Progress&)>& on_progress,
                                        store::ChunkWriter& result) {
  NEGPATH_ASSIGN_OR_RETURN(const StoredGraph stored,
                           graphs_.Find(tenant, job.graph(), job.revision()));
  Input input{.shape = stored.resource.shape(), .stored = stored};
  NEGPATH_ASSIGN_OR_RETURN(Plan plan, MakePlan(job.question(), job.options(), input.shape));
  plan.options.on_progress = on_progress;
  MemoryBudget::Reservation memory(memory_);
  const Reserve reserve = [&](uint64_t bytes) {
    if (memory.GrowTo(bytes).ok()) return absl::OkStatus();
    // Two jobs that each kept a share while they waited could wait for ever.
    memory.ShrinkTo(0);
    on_progress({.phase = "waiting for memory"});
    return memory.WaitFor(bytes, stop);
  };
  NEGPATH_RETURN_IF_ERROR(reserve(plan.memory_bytes));
  on_progress({.phase = "loading"});
  const absl::Duration timeout =
      job.has_timeout() ? std::min(wire::FromProto(job.timeout()), limits_.max_job_time)
                        : limits_.max_job_time;
  const wire::ChunkSink store = StoreChunks(result, stop);
  uint64_t result_bytes = 0;
  wire::ResultEncoder encoder(input.shape, job.question(), [&](v1::ResultChunk& chunk) {
    result_bytes += chunk.ByteSizeLong();
    NEGPATH_RETURN_IF_ERROR(CheckResultSize(result_bytes, limits_));
    return store(chunk);
  });
  NEGPATH_ASSIGN_OR_RETURN(Stats stats, Run(input, plan, timeout, stop, reserve, encoder));
  NEGPATH_RETURN_IF_ERROR(encoder.Finish(stats));
  if (input.potential != nullptr) {
    if (const absl::Status saved = graphs_.SavePotential(stored, *input.potential, stop);
        !saved.ok()) {
      LogLine("warning", "potential_unsaved").Text("graph", job.graph()).Error(saved).Write();
    }
  }
  return stats;
}

// Gives `plan` its stop token. Takes the inline graph from `input`, so that it is freed on return.
absl::StatusOr<Stats> Solver::Run(Input& input, Plan& plan, absl::Duration timeout,
                                  const StopToken& stop, const Reserve& reserve, ResultSink& sink) {
  const Stopwatch watch;
  const TimeLimit limit(timeout, stop, absl::Seconds(input.load_seconds));
  plan.options.stop = limit.stop();
  absl::StatusOr<LoadedGraph> loaded = LoadedGraph{std::move(input.inline_graph), nullptr};
  if (input.stored) loaded = graphs_.Load(*input.stored, plan.options.stop);
  if (!loaded.ok()) return limit.Explain(loaded.status(), kNoAnswer);
  const double load_seconds = input.load_seconds + watch.Seconds();
  NEGPATH_RETURN_IF_ERROR(reserve(plan.MemoryBytesOn(*loaded)));

  plan.options.potential = loaded->potential.get();
  if (plan.options.on_progress) plan.options.on_progress({.phase = "solving"});
  // Asking for the potential is the way to have one stored that so far is only in the cache.
  if (AsksForThePotential(plan.request)) input.potential = loaded->potential;
  const PotentialSink keep = [&](std::shared_ptr<const Potential> potential) {
    if (loaded->potential != nullptr) return;
    graphs_.Remember(*input.stored, {loaded->graph, potential});
    input.potential = std::move(potential);
  };
  Onlooker onlooker(sink);
  absl::StatusOr<Stats> stats =
      Ask(*loaded->graph, plan.request, plan.options, onlooker, input.stored ? keep : nullptr);
  // A question that names no vertex of the graph is the client's mistake, and no solve.
  if (!absl::IsInvalidArgument(stats.status())) {
    metrics_.CountSolve(BackendLabel(plan.options.backend), onlooker.OutcomeLabel(stats.status()),
                        stats.ok() ? &*stats : nullptr);
  }
  if (!stats.ok()) return limit.Explain(stats.status(), kNoAnswer);
  stats->load_seconds = load_seconds;
  return stats;
}

}  // namespace negpath::server

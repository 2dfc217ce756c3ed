#include "server/service/jobs.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "proto/wire/request.h"
#include "proto/wire/stats.h"
#include "proto/wire/status.h"
#include "server/metrics/log.h"
#include "server/service/job_record.h"
#include "server/service/names.h"
#include "server/service/store_format.h"

namespace negpath::server {
namespace {

// How soon a waiting call sees progress, or what another replica did.
constexpr absl::Duration kPollInterval = absl::Milliseconds(100);

const char* EndLabel(AttemptEnd end) {
  switch (end) {
    case AttemptEnd::kSucceeded:
      return "succeeded";
    case AttemptEnd::kFailed:
      return "failed";
    case AttemptEnd::kCancelled:
      return "cancelled";
    case AttemptEnd::kRequeued:
      return "requeued";
    case AttemptEnd::kInterrupted:
      break;
  }
  return "interrupted";
}

std::string BackendOf(const store::JobRecord& record) {
  v1::Job spec;
  return spec.ParseFromString(record.spec) ? BackendLabel(spec.options()) : "unknown";
}

}  // namespace

Jobs::Jobs(store::Store& store, Graphs& graphs, Solver& solver, Metrics& metrics,
           const Limits& limits, absl::Duration lease)
    : store_(store),
      graphs_(graphs),
      solver_(solver),
      metrics_(metrics),
      limits_(limits),
      workers_(store, {.workers = limits.workers,
                       .max_small_cost = kMaxSmallCost,
                       .lease = lease,
                       .work = std::bind_front(&Jobs::Work, this),
                       .on_end = std::bind_front(&Jobs::OnEnd, this)}) {}

absl::StatusOr<v1::Job> Jobs::Create(const std::string& tenant,
                                     const v1::CreateJobRequest& request) {
  const v1::Job& job = request.job();
  NEGPATH_ASSIGN_OR_RETURN(std::string request_id, ScopedRequestId("job", request.request_id()));
  NEGPATH_ASSIGN_OR_RETURN(const StoredGraph graph,
                           graphs_.Find(tenant, job.graph(), job.revision()));
  NEGPATH_ASSIGN_OR_RETURN(const Plan plan,
                           solver_.MakePlan(job.question(), job.options(), graph.resource.shape()));
  NEGPATH_RETURN_IF_ERROR(CheckJob(job, graph, plan));
  NEGPATH_RETURN_IF_ERROR(RaiseFormatFor(job.question(), store_));
  NEGPATH_ASSIGN_OR_RETURN(const store::JobRecord record,
                           store_.CreateJob({.tenant = tenant,
                                             .request_id = std::move(request_id),
                                             .spec = SpecOf(job).SerializeAsString(),
                                             .graph_id = graph.record.key.id,
                                             .revision = graph.record.revision,
                                             .cost = plan.cost}));
  workers_.Wake();
  return JobOf(record);
}

// Refuses now what would otherwise fail in the queue, as far as that is cheap to tell.
absl::Status Jobs::CheckJob(const v1::Job& job, const StoredGraph& graph, const Plan& plan) const {
  const absl::Duration timeout = wire::FromProto(job.timeout());
  if (job.has_timeout() && (timeout <= absl::ZeroDuration() || timeout > limits_.max_job_time)) {
    return absl::InvalidArgumentError(
        absl::StrCat("timeout must be positive and within the server's --max-job-time of ",
                     absl::FormatDuration(limits_.max_job_time)));
  }
  NEGPATH_RETURN_IF_ERROR(
      CheckLength("a job's question", job.question().ByteSizeLong(), wire::kMaxJobQuestionBytes));
  for (const std::string& source : job.question().shortest_paths().sources()) {
    NEGPATH_RETURN_IF_ERROR(CheckLength("a source", source.size(), kMaxNameBytes));
  }
  NEGPATH_RETURN_IF_ERROR(CheckResultSize(plan.matrix_bytes, limits_));
  const std::optional<VertexNames> names = graphs_.PeekNames(graph);
  if (!names) return absl::OkStatus();
  return CheckNames(plan.request, *names, graph.resource.shape().scale());
}

absl::StatusOr<v1::Job> Jobs::Get(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "jobs", name));
  NEGPATH_ASSIGN_OR_RETURN(const store::JobRecord record, store_.GetJob(key));
  return JobOf(record);
}

absl::StatusOr<v1::ListJobsResponse> Jobs::List(const std::string& tenant,
                                                const v1::ListJobsRequest& request) {
  // Long sources could otherwise take a page past a client's limit.
  constexpr size_t kMaxListedQuestionBytes = 512;
  NEGPATH_ASSIGN_OR_RETURN(const store::PageRequest wanted,
                           ParsePage(request.page_size(), request.page_token()));
  NEGPATH_ASSIGN_OR_RETURN(const auto page, store_.ListJobs(tenant, wanted));
  v1::ListJobsResponse response;
  for (const store::JobRecord& record : page.records) {
    NEGPATH_ASSIGN_OR_RETURN(v1::Job job, JobOf(record));
    if (job.question().shortest_paths().ByteSizeLong() > kMaxListedQuestionBytes) {
      job.mutable_question()->mutable_shortest_paths()->clear_sources();
      job.mutable_question()->mutable_shortest_paths()->clear_targets();
    }
    if (job.question().schedule().ByteSizeLong() > kMaxListedQuestionBytes) {
      job.mutable_question()->mutable_schedule()->clear_zero();
    }
    *response.add_jobs() = std::move(job);
  }
  response.set_next_page_token(page.next_token);
  return response;
}

absl::StatusOr<v1::Job> Jobs::Cancel(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "jobs", name));
  NEGPATH_ASSIGN_OR_RETURN(const store::JobRecord before, store_.GetJob(key));
  NEGPATH_ASSIGN_OR_RETURN(const store::JobRecord after, store_.CancelJob(key));
  // A running job is counted by its worker.
  if (before.state == store::JobState::kQueued && after.state == store::JobState::kCancelled &&
      after.attempts == before.attempts) {
    OnEnd(after, AttemptEnd::kCancelled, after.error);
  }
  SignalOf(key).Notify();
  return JobOf(after);
}

absl::Status Jobs::Delete(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "jobs", name));
  return store_.DeleteJob(key);
}

absl::Status Jobs::Watch(const std::string& tenant, const std::string& name, const StopToken& stop,
                         const std::function<absl::Status(v1::Job)>& send) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "jobs", name));
  std::string sent;
  const auto send_if_changed = [&](const store::JobRecord& record) -> absl::Status {
    NEGPATH_ASSIGN_OR_RETURN(v1::Job job, JobOf(record));
    const std::string previous = std::exchange(sent, job.SerializeAsString());
    return sent == previous ? absl::OkStatus() : send(std::move(job));
  };
  return AwaitEnd(key, stop, send_if_changed).status();
}

absl::Status Jobs::ReadResult(const std::string& tenant, const v1::ReadJobResultRequest& request,
                              const StopToken& stop,
                              const std::function<absl::Status(std::string)>& send) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "jobs", request.name()));
  NEGPATH_ASSIGN_OR_RETURN(const store::JobRecord job, AwaitEnd(key, stop, nullptr));
  if (job.state != store::JobState::kSucceeded) return ErrorOf(job);
  if (request.offset() > static_cast<uint64_t>(job.result_length)) {
    return absl::OutOfRangeError(absl::StrCat("the result has ", job.result_length,
                                              " chunks, so it cannot resume at ",
                                              request.offset()));
  }
  NEGPATH_ASSIGN_OR_RETURN(const auto reader, store_.ReadResult(key, request.offset()));
  while (true) {
    NEGPATH_ASSIGN_OR_RETURN(std::optional<store::Chunk> chunk, reader->Next());
    if (!chunk) return absl::OkStatus();
    NEGPATH_RETURN_IF_ERROR(send(std::move(chunk->data)));
  }
}

// Shows each look at the job to `on_look`, unless that is null.
absl::StatusOr<store::JobRecord> Jobs::AwaitEnd(
    const store::Key& key, const StopToken& stop,
    const std::function<absl::Status(const store::JobRecord&)>& on_look) {
  Signal& signal = SignalOf(key);
  while (true) {
    const uint64_t seen = signal.version();
    const bool drained = drained_;
    NEGPATH_ASSIGN_OR_RETURN(store::JobRecord job, store_.GetJob(key));
    if (on_look) NEGPATH_RETURN_IF_ERROR(on_look(job));
    if (job.done()) return job;
    if (drained) {
      return wire::WithReason(absl::UnavailableError("the server is stopping; the job is kept"),
                              "SHUTTING_DOWN");
    }
    NEGPATH_RETURN_IF_ERROR(stop.status());
    signal.Wait(seen, kPollInterval);
  }
}

void Jobs::Drain(absl::Duration patience) {
  workers_.Drain(patience);
  drained_ = true;
  for (Signal& signal : changes_) signal.Notify();
}

absl::StatusOr<JobOutput> Jobs::Work(const Attempt& attempt) {
  const store::JobRecord& record = attempt.job;
  if (record.attempts == 1 && record.start_time) {
    metrics_.ObserveQueueWait(*record.start_time - record.create_time);
  }
  NEGPATH_ASSIGN_OR_RETURN(const v1::Job job, JobOf(record));
  const auto on_progress = [&](const Progress& progress) {
    attempt.set_progress(wire::ToProto(progress).SerializeAsString());
  };
  std::unique_ptr<store::ChunkWriter> result = store_.NewWriter();
  NEGPATH_ASSIGN_OR_RETURN(
      const Stats stats,
      solver_.AnswerJob(record.key.tenant, job, attempt.stop, on_progress, *result));
  return JobOutput{wire::ToProto(stats).SerializeAsString(), std::move(result)};
}

void Jobs::OnEnd(const store::JobRecord& job, AttemptEnd end, const absl::Status& error) {
  const std::string backend = BackendOf(job);
  metrics_.CountJob(backend, EndLabel(end));
  SignalOf(job.key).Notify();
  const bool unwanted = end == AttemptEnd::kFailed || end == AttemptEnd::kInterrupted;
  LogLine(unwanted ? "warning" : "info", "job")
      .Text("job", "jobs/" + job.key.id)
      .Text("tenant", job.key.tenant)
      .Text("backend", backend)
      .Text("outcome", EndLabel(end))
      .Number("attempt", job.attempts)
      .Error(error)
      .Write();
}

Signal& Jobs::SignalOf(const store::Key& key) {
  return changes_[std::hash<std::string>()(key.id) % changes_.size()];
}

}  // namespace negpath::server

#include "server/service/job_record.h"

#include "core/base/status_macros.h"
#include "proto/wire/status.h"
#include "server/jobs/memory_budget.h"
#include "server/service/graph_parser.h"
#include "server/service/plan.h"

namespace negpath::server {
namespace {

v1::Job::State StateOf(store::JobState state) {
  switch (state) {
    case store::JobState::kQueued:
      return v1::Job::STATE_QUEUED;
    case store::JobState::kRunning:
      return v1::Job::STATE_RUNNING;
    case store::JobState::kSucceeded:
      return v1::Job::STATE_SUCCEEDED;
    case store::JobState::kFailed:
      return v1::Job::STATE_FAILED;
    case store::JobState::kCancelled:
      return v1::Job::STATE_CANCELLED;
  }
  return v1::Job::STATE_UNSPECIFIED;
}

}  // namespace

// The store keeps a code and a message. For a job, each of these codes has one cause.
absl::Status ErrorOf(const store::JobRecord& job) {
  if (absl::IsAborted(job.error)) return wire::WithReason(job.error, "TOO_MANY_ATTEMPTS");
  if (absl::IsDeadlineExceeded(job.error)) return wire::WithReason(job.error, "TIME_LIMIT");
  if (absl::IsCancelled(job.error)) return wire::WithReason(job.error, "JOB_CANCELLED");
  if (IsTooLarge(job.error)) return wire::WithReason(job.error, "TOO_LARGE");
  if (IsResultTooLarge(job.error)) return wire::WithReason(job.error, "RESULT_TOO_LARGE");
  return job.error;
}

absl::StatusOr<v1::Job> JobOf(const store::JobRecord& record) {
  v1::Job job;
  NEGPATH_RETURN_IF_ERROR(ParseStored(record.spec, job));
  job.set_name("jobs/" + record.key.id);
  job.set_revision(record.revision);
  job.set_state(StateOf(record.state));
  job.set_attempts(record.attempts);
  if (record.state == store::JobState::kRunning) {
    NEGPATH_RETURN_IF_ERROR(ParseStored(record.progress, *job.mutable_progress()));
  } else if (record.state == store::JobState::kSucceeded) {
    NEGPATH_RETURN_IF_ERROR(ParseStored(record.summary, *job.mutable_stats()));
  } else if (record.done()) {
    job.mutable_error()->set_code(record.error.raw_code());
    job.mutable_error()->set_reason(wire::Reason(ErrorOf(record)));
    job.mutable_error()->set_message(wire::SendableMessage(record.error));
  }
  *job.mutable_create_time() = wire::ToProto(record.create_time);
  if (record.start_time) *job.mutable_start_time() = wire::ToProto(*record.start_time);
  if (record.end_time) *job.mutable_end_time() = wire::ToProto(*record.end_time);
  return job;
}

v1::Job SpecOf(const v1::Job& job) {
  v1::Job spec;
  spec.set_graph(job.graph());
  *spec.mutable_question() = job.question();
  *spec.mutable_options() = job.options();
  if (job.has_timeout()) *spec.mutable_timeout() = job.timeout();
  return spec;
}

}  // namespace negpath::server

// What the catalogue knows of graphs and jobs. Each `spec`, `summary` and `progress` is the
// caller's own bytes, which the store checksums and never reads.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/time/time.h"

namespace negpath::store {

// Names a graph or a job. Another tenant's id is NOT_FOUND, like one that never existed.
struct Key {
  std::string tenant;
  std::string id;  // Chosen by the store: 20 random characters of [0-9a-z].

  bool operator==(const Key&) const = default;
};

struct GraphRecord {
  Key key;
  std::string spec;      // From CreateGraph.
  int64_t revision = 0;  // The newest one; 0 while the upload is unfinished.
  std::string summary;   // The newest revision's.
  int64_t uploaded = 0;  // The offset up to which the upload is durable.
  int64_t stored_bytes = 0;
  absl::Time create_time;
  absl::Time update_time;
  std::optional<absl::Time> expire_time;  // Only an unfinished upload expires.

  bool ready() const { return revision > 0; }
};

// Revision 1 holds the upload. What a later one holds, an edit or a whole graph, is up to the
// caller.
struct RevisionRecord {
  int64_t number = 0;
  std::string summary;
  absl::Time create_time;
  bool repeated = false;  // From AddRevision: an earlier call made it.
};

struct NewRevision {
  int64_t base = 0;  // The revision that this one follows.
  std::string request_id;
  std::string summary;
};

// The values are stored.
enum class JobState { kQueued = 1, kRunning = 2, kSucceeded = 3, kFailed = 4, kCancelled = 5 };

struct NewJob {
  std::string tenant;
  std::string request_id;
  std::string spec;
  std::string graph_id;  // A ready graph of the tenant, or empty if the job needs none.
  int64_t revision = 0;  // 0 pins the newest one.
  int64_t cost = 0;      // Compared with ClaimOptions::max_cost; estimated memory, say.
};

struct JobRecord {
  Key key;
  std::string spec;
  std::string graph_id;
  int64_t revision = 0;
  int64_t cost = 0;
  JobState state = JobState::kQueued;
  int attempts = 0;      // Claims so far, less those given back by RequeueJob.
  std::string progress;  // From the latest RenewLease of the current attempt.
  std::string summary;   // From FinishJob or FailJob.
  absl::Status error;    // Why it failed or that it was cancelled: code and message only.
  int64_t result_length = 0;
  absl::Time create_time;
  std::optional<absl::Time> start_time;  // Of the latest attempt.
  std::optional<absl::Time> end_time;
  std::optional<absl::Time> expire_time;

  bool done() const { return state != JobState::kQueued && state != JobState::kRunning; }
};

// The right to run one attempt of a job. Each claim has a new fence, which voids earlier leases.
struct Lease {
  JobRecord job;
  int64_t fence = 0;
};

struct ClaimOptions {
  absl::Duration lease = absl::Seconds(10);
  int64_t max_cost = INT64_MAX;  // Dearer jobs are passed over.
};

struct Claim {
  std::optional<Lease> lease;       // Empty if no job is waiting.
  std::vector<JobRecord> given_up;  // Jobs that this call failed, having no attempts left.
};

struct PageRequest {
  int size = 100;     // Clamped to 1..1000.
  std::string token;  // From the previous page. A malformed one is INVALID_ARGUMENT.
};

// Newest first.
template <typename Record>
struct Page {
  std::vector<Record> records;
  std::string next_token;  // Empty on the last page.
};

// Over all tenants and replicas.
struct Usage {
  int64_t graphs = 0;
  int64_t unfinished_uploads = 0;
  int64_t queued_jobs = 0;
  int64_t running_jobs = 0;
  int64_t stored_bytes = 0;  // Of chunks, after compression.
};

struct Expired {
  int64_t uploads = 0;
  int64_t jobs = 0;
  // Another call may free more space at once.
  bool unfinished = false;
};

}  // namespace negpath::store

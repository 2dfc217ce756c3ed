// The durable state of a server: graphs, their revisions and potentials, one job queue, results.
//
// Thread-safe. Whatever a call has returned OK for survives a crash, and every replica sees it.
// Besides the errors named below, any call may return:
//   NOT_FOUND           no such graph, revision or job for this tenant
//   UNAVAILABLE         the database or disk failed; the change may or may not have been made
//   RESOURCE_EXHAUSTED  the disk is full
//   DATA_LOSS           stored bytes are damaged
// A call with the non-empty `request_id` of an earlier one changes nothing and returns that call's
// record as it is now, for as long as the record exists. Tenants, request ids and the names of
// potentials are any bytes, up to kMaxNameBytes. docs/storage.md describes the format.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "server/store/chunks.h"
#include "server/store/records.h"

namespace negpath::store {

class FileSystem;
struct Context;

inline constexpr size_t kMaxNameBytes = 256;

struct StoreOptions {
  int max_queued_jobs = 1000;
  int max_attempts = 10;
  absl::Duration result_ttl = absl::Hours(24 * 7);  // From a job's end to its removal.
  absl::Duration upload_ttl = absl::Hours(24);      // From an unfinished upload's last commit.
  absl::Duration checkpoint_interval = absl::Seconds(1);
  int max_connections = 8;  // To PostgreSQL.

  // For tests. By default time is the database's, so that replicas agree on it.
  std::function<absl::Time()> clock;
  FileSystem* file_system = nullptr;
};

class Store {
 public:
  // Creates `directory` if need be. FAILED_PRECONDITION if another store has it open or its format
  // is newer. Jobs that were running when it was last open can be claimed at once.
  static absl::StatusOr<std::unique_ptr<Store>> OpenEmbedded(const std::string& directory,
                                                             StoreOptions options = {});

  // `url` is a libpq connection URI; no error repeats its password. Creates the tables if need be.
  // UNAVAILABLE if the database cannot be reached now; once open, the store reconnects by itself.
  static absl::StatusOr<std::unique_ptr<Store>> OpenPostgres(const std::string& url,
                                                             StoreOptions options = {});

  ~Store();

  // From now on, a release that knows only format 1 refuses to open the store. AddRevision does
  // this by itself.
  absl::Status RaiseFormat();

  // Graphs.

  // Starts an empty, unfinished upload.
  absl::StatusOr<GraphRecord> CreateGraph(const std::string& tenant, const std::string& request_id,
                                          const std::string& spec);

  // Takes the upload over from any earlier writer. The new one starts at the committed offset,
  // which may have passed what GetGraph last said: skip what a client sends again.
  // FAILED_PRECONDITION if the upload is finished.
  absl::StatusOr<std::unique_ptr<UploadWriter>> ResumeUpload(const Key& graph);

  absl::StatusOr<GraphRecord> GetGraph(const Key& graph);
  // The record as it was at `revision`, where 0 is the newest. It leaves out `stored_bytes`, and so
  // takes no longer for a graph of many revisions.
  absl::StatusOr<GraphRecord> GetGraphAt(const Key& graph, int64_t revision);
  absl::StatusOr<Page<GraphRecord>> ListGraphs(const std::string& tenant, const PageRequest& page);

  // Removes revisions and potentials too, but not results. FAILED_PRECONDITION while a queued or
  // running job needs the graph.
  absl::Status DeleteGraph(const Key& graph);

  // Revision 1 can be read while unfinished, up to its committed offset.
  absl::StatusOr<std::unique_ptr<ChunkReader>> ReadRevision(const Key& graph, int64_t revision,
                                                            int64_t offset = 0);

  // A writer whose chunks become durable and visible, all at once, when it is handed to
  // AddRevision, PutPotential or FinishJob. Each of them takes null for no chunks.
  std::unique_ptr<ChunkWriter> NewWriter();

  // ABORTED unless `revision.base` is the newest; FAILED_PRECONDITION if the upload is unfinished.
  absl::StatusOr<RevisionRecord> AddRevision(const Key& graph, const NewRevision& revision,
                                             std::unique_ptr<ChunkWriter> data);

  // The revision that was added with this non-empty request id, if any.
  absl::StatusOr<std::optional<RevisionRecord>> FindRevision(const Key& graph,
                                                             const std::string& request_id);

  // Oldest first.
  absl::StatusOr<std::vector<RevisionRecord>> ListRevisions(const Key& graph);

  // A revision has at most one potential for each `name`; a later one replaces it.
  absl::Status PutPotential(const Key& graph, int64_t revision, const std::string& name,
                            std::unique_ptr<ChunkWriter> data);
  absl::StatusOr<std::unique_ptr<ChunkReader>> ReadPotential(const Key& graph, int64_t revision,
                                                             const std::string& name);

  // Jobs, as their tenant sees them.

  // RESOURCE_EXHAUSTED, for which IsQueueFull holds, if `max_queued_jobs` are waiting.
  // FAILED_PRECONDITION if the graph's upload is unfinished.
  absl::StatusOr<JobRecord> CreateJob(const NewJob& job);

  absl::StatusOr<JobRecord> GetJob(const Key& job);
  absl::StatusOr<Page<JobRecord>> ListJobs(const std::string& tenant, const PageRequest& page);

  // Ends the job at once and voids its lease. A job that is done stays as it is.
  absl::StatusOr<JobRecord> CancelJob(const Key& job);

  // Removes the job, in any state, with its result, and voids its lease.
  absl::Status DeleteJob(const Key& job);

  // FAILED_PRECONDITION unless the job succeeded; OUT_OF_RANGE if `offset` is beyond the end.
  absl::StatusOr<std::unique_ptr<ChunkReader>> ReadResult(const Key& job, int64_t offset = 0);

  // Jobs, as a worker sees them. A call with a void lease changes nothing and returns CANCELLED if
  // the job was cancelled or deleted, and otherwise ABORTED.

  // Takes the oldest job that is queued or whose lease has lapsed. One whose lease has lapsed
  // `max_attempts` times fails with ABORTED instead. Only reads if there is none, so poll freely.
  absl::StatusOr<Claim> ClaimJob(const ClaimOptions& options = {});

  // Only reads: cheap enough to call every 50 ms, to see a cancellation made on another replica.
  absl::Status CheckLease(const Lease& lease);

  // Extends the lease to `duration` from now. Does not wait for the disk.
  absl::Status RenewLease(const Lease& lease, absl::Duration duration, const std::string& progress);

  absl::Status FinishJob(const Lease& lease, const std::string& summary,
                         std::unique_ptr<ChunkWriter> result);
  absl::Status FailJob(const Lease& lease, const absl::Status& error,
                       const std::string& summary = "");

  // Gives the job its place in the queue and its attempt back, even if the queue is full.
  absl::Status RequeueJob(const Lease& lease);

  // Upkeep.

  // Removes what has expired and what crashed writers left. Any replica may call it at any time.
  absl::StatusOr<Expired> Expire();

  absl::StatusOr<Usage> GetUsage();

  // OK if the catalogue answers: the readiness probe.
  absl::Status Probe();

 private:
  explicit Store(std::unique_ptr<Context> context);

  std::unique_ptr<Context> context_;
};

// Tells a full queue from a full disk.
bool IsQueueFull(const absl::Status& status);

}  // namespace negpath::store

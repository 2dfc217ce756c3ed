// Jobs, as clients see them and as this replica's workers run them. Thread-safe.
#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "negpath/v1/service.pb.h"
#include "server/jobs/worker_pool.h"
#include "server/service/solver.h"

namespace negpath::server {

class Jobs {
 public:
  // Starts the workers.
  Jobs(store::Store& store, Graphs& graphs, Solver& solver, Metrics& metrics, const Limits& limits,
       absl::Duration lease);

  absl::StatusOr<v1::Job> Create(const std::string& tenant, const v1::CreateJobRequest& request);
  absl::StatusOr<v1::Job> Get(const std::string& tenant, const std::string& name);
  absl::StatusOr<v1::ListJobsResponse> List(const std::string& tenant,
                                            const v1::ListJobsRequest& request);
  absl::StatusOr<v1::Job> Cancel(const std::string& tenant, const std::string& name);
  absl::Status Delete(const std::string& tenant, const std::string& name);

  // Sends the job now and after each change, until it has ended.
  absl::Status Watch(const std::string& tenant, const std::string& name, const StopToken& stop,
                     const std::function<absl::Status(v1::Job)>& send);

  // Waits for the job, then sends each serialised ResultChunk from the offset on.
  absl::Status ReadResult(const std::string& tenant, const v1::ReadJobResultRequest& request,
                          const StopToken& stop,
                          const std::function<absl::Status(std::string)>& send);

  // As WorkerPool::Drain. After it, calls that would wait for a job are UNAVAILABLE.
  void Drain(absl::Duration patience);

 private:
  absl::Status CheckJob(const v1::Job& job, const StoredGraph& graph, const Plan& plan) const;
  absl::StatusOr<store::JobRecord> AwaitEnd(
      const store::Key& key, const StopToken& stop,
      const std::function<absl::Status(const store::JobRecord&)>& on_look);
  absl::StatusOr<JobOutput> Work(const Attempt& attempt);
  void OnEnd(const store::JobRecord& job, AttemptEnd end, const absl::Status& error);
  Signal& SignalOf(const store::Key& key);

  store::Store& store_;
  Graphs& graphs_;
  Solver& solver_;
  Metrics& metrics_;
  const Limits limits_;
  // Shared among jobs by hash, so that one job's end wakes few of the calls that wait.
  std::array<Signal, 64> changes_;
  std::atomic<bool> drained_ = false;
  WorkerPool workers_;
};

}  // namespace negpath::server

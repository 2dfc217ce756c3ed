// Admits questions, and runs them through Ask. Thread-safe.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "negpath/v1/service.pb.h"
#include "proto/wire/result.h"
#include "server/jobs/lane.h"
#include "server/jobs/memory_budget.h"
#include "server/metrics/metrics.h"
#include "server/service/graphs.h"
#include "server/service/plan.h"

namespace negpath::server {

class Solver {
 public:
  Solver(Graphs& graphs, MemoryBudget& memory, Metrics& metrics, const Limits& limits);

  // Plan::For, and RESOURCE_EXHAUSTED if the plan could never fit in memory.
  absl::StatusOr<Plan> MakePlan(const v1::Question& question, const v1::SolveOptions& options,
                                const v1::GraphShape& shape) const;

  // The Solve call, on the caller's thread. While `send` blocks, the solve holds no worker for
  // long; and if the result is one finding, no memory but that finding's.
  absl::Status AnswerCall(const std::string& tenant, const v1::SolveRequest& request,
                          const StopToken& stop, const wire::ChunkSink& send);

  // One attempt of `job`, whose graph belongs to `tenant`. Waits for memory if it must.
  absl::StatusOr<Stats> AnswerJob(const std::string& tenant, const v1::Job& job,
                                  const StopToken& stop,
                                  const std::function<void(const Progress&)>& on_progress,
                                  store::ChunkWriter& result);

  size_t waiting_calls() const { return small_lane_.waiting() + large_lane_.waiting(); }

 private:
  struct Input;
  // Makes the caller's reservation at least this large.
  using Reserve = std::function<absl::Status(uint64_t bytes)>;

  absl::StatusOr<Input> OpenInput(const std::string& tenant, const v1::SolveRequest& request,
                                  const StopToken& stop, MemoryBudget::Reservation& memory);
  absl::StatusOr<Stats> Run(Input& input, Plan& plan, absl::Duration timeout, const StopToken& stop,
                            const Reserve& reserve, ResultSink& sink);

  Graphs& graphs_;
  MemoryBudget& memory_;
  Metrics& metrics_;
  const Limits limits_;
  Lane small_lane_;
  Lane large_lane_;
};

}  // namespace negpath::server

// The UpdateGraph call. Thread-safe.
//
// Updates of one graph take turns on its editor. Between replicas the store decides: an update that
// loses the race for a revision is undone, and made again after the winner's edits.
#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "negpath/v1/service.pb.h"
#include "server/jobs/memory_budget.h"
#include "server/service/graphs.h"
#include "server/service/limits.h"
#include "server/store/store.h"

namespace negpath::server {

class Updates {
 public:
  Updates(store::Store& store, Graphs& graphs, MemoryBudget& memory, const Limits& limits)
      : store_(store), graphs_(graphs), memory_(memory), limits_(limits) {}

  absl::StatusOr<v1::UpdateGraphResponse> Update(const std::string& tenant,
                                                 const v1::UpdateGraphRequest& request,
                                                 const StopToken& stop);

 private:
  struct Task;

  // Each leaves the task without a response if another replica has come between.
  absl::Status Try(Task& task, Workbench& bench);
  absl::Status Commit(Task& task, const StoredGraph& base, v1::UpdateGraphResponse response,
                      Workbench& bench);

  absl::Status Recall(Task& task, int64_t revision);

  store::Store& store_;
  Graphs& graphs_;
  MemoryBudget& memory_;
  const Limits limits_;
};

}  // namespace negpath::server

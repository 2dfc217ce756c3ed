// The ways in which a graph comes to be stored. Thread-safe.
//
// Pieces are parsed as they arrive, so a fault is reported at once and the finished graph is
// already in the cache. Between calls the half-built graph waits in memory for a while; any replica
// can rebuild it from the store.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "negpath/v1/service.pb.h"
#include "server/jobs/memory_budget.h"
#include "server/service/graphs.h"

namespace negpath::server {

class Uploads {
 public:
  // Fills in the stream's next message, or returns false at its end, be that clean or not.
  using Source = std::function<bool(v1::WriteUploadRequest&)>;

  Uploads(store::Store& store, Graphs& graphs, MemoryBudget& memory, const Limits& limits);
  ~Uploads();

  absl::StatusOr<v1::Upload> Create(const std::string& tenant,
                                    const v1::CreateUploadRequest& request);
  absl::StatusOr<v1::Upload> Get(const std::string& tenant, const std::string& name);
  absl::Status Delete(const std::string& tenant, const std::string& name);

  // Keeps every piece before the first that fails.
  absl::StatusOr<v1::Upload> Write(const std::string& tenant, const Source& next,
                                   const StopToken& stop);

  absl::StatusOr<v1::Graph> CreateGraph(const std::string& tenant,
                                        const v1::CreateGraphRequest& request,
                                        const StopToken& stop);

  // Frees the memory of half-built graphs that no call has touched lately.
  void ForgetIdle();

 private:
  struct Draft;

  absl::StatusOr<store::GraphRecord> Find(const std::string& tenant, const std::string& name);
  absl::StatusOr<std::unique_ptr<Draft>> Resume(const store::GraphRecord& record, int64_t offset,
                                                const StopToken& stop);
  std::unique_ptr<Draft> Unpark(const std::string& id);
  void Park(const std::string& id, std::unique_ptr<Draft> draft);

  absl::Status WritePiece(v1::WriteUploadRequest& piece, int64_t& position, Draft& draft,
                          store::UploadWriter& writer, const StopToken& stop) const;

  absl::Status FinishUpload(const store::GraphRecord& record, const std::string& display_name,
                            const StopToken& stop);
  absl::StatusOr<store::Key> StoreInline(const std::string& tenant,
                                         const v1::CreateGraphRequest& request,
                                         const StopToken& stop);
  absl::Status Publish(store::GraphRecord record, store::UploadWriter& writer, NamedGraph graph,
                       const std::string& display_name);

  store::Store& store_;
  Graphs& graphs_;
  MemoryBudget& memory_;
  const Limits limits_;

  std::mutex mutex_;
  // By upload id. Each has parsed a committed prefix of its upload.
  std::map<std::string, std::unique_ptr<Draft>> parked_;
};

}  // namespace negpath::server

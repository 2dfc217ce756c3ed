// Stored graphs, and the cache of those that are loaded. Thread-safe.
//
// A revision never changes, so only the record of which one is the latest can go stale. A revision
// after the first is built by replaying edits: on the graph's editor, on an earlier revision in the
// cache, or on the upload.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "core/formats/report.h"
#include "core/update/editor.h"
#include "negpath/v1/service.pb.h"
#include "proto/wire/result.h"
#include "server/jobs/cache.h"
#include "server/jobs/lane.h"
#include "server/service/limits.h"
#include "server/store/store.h"

namespace negpath::server {

// A graph as the catalogue knows it.
struct StoredGraph {
  static absl::StatusOr<StoredGraph> From(store::GraphRecord record);
  // What the store keeps of `resource`.
  static std::string SummaryOf(v1::Graph resource);

  uint64_t MemoryBytes() const {
    return 2 * (sizeof(*this) + record.spec.size() + record.summary.size());
  }

  // DATA_LOSS. The second is OK if `shape` is the one that was stored.
  absl::Status NoLongerReads() const;
  absl::Status ExpectShape(const v1::GraphShape& shape) const;

  store::GraphRecord record;
  v1::Graph resource;
};

// What even an empty graph or workbench takes in the cache.
inline constexpr uint64_t kCacheEntryBytes = 1024;

struct LoadedGraph {
  uint64_t MemoryBytes() const;

  std::shared_ptr<const NamedGraph> graph;
  // Null until some solve or repair has found one.
  std::shared_ptr<const Potential> potential;
};

// Where a graph is edited.
struct Workbench {
  std::optional<GraphEditor> editor;
  // The one that `editor` holds.
  int64_t revision = 0;
};

// The peak while a graph of this shape is loaded, if its names are of a usual length.
uint64_t EstimateGraphBytes(const v1::GraphShape& shape);

// Appends each chunk to `writer`, where it spans 1.
wire::ChunkSink StoreChunks(store::ChunkWriter& writer, const StopToken& stop);

class Graphs {
 public:
  // Unless other replicas share the store, and so may change a graph, its records are cached too.
  Graphs(store::Store& store, bool shared_store, const Limits& limits);

  // Revision 0 is the latest. An unfinished upload is NOT_FOUND.
  absl::StatusOr<StoredGraph> Find(const std::string& tenant, const std::string& name,
                                   uint64_t revision = 0);

  absl::StatusOr<v1::ListGraphsResponse> List(const std::string& tenant,
                                              const v1::ListGraphsRequest& request);
  absl::Status Delete(const std::string& tenant, const std::string& name);

  // The caller has reserved EstimateGraphBytes.
  absl::StatusOr<LoadedGraph> Load(const StoredGraph& graph, const StopToken& stop);

  // The graph's names, if they can be had without loading it.
  std::optional<VertexNames> PeekNames(const StoredGraph& graph) const;

  void Remember(const StoredGraph& graph, LoadedGraph loaded);

  // Makes a certified potential outlive the cache.
  absl::Status SavePotential(const StoredGraph& graph, const Potential& potential,
                             const StopToken& stop);

  // Gives `work` sole use of the graph's workbench, which stays in the cache afterwards. Callers
  // wait in order of arrival, up to the limit on a queue.
  absl::Status WithWorkbench(const store::Key& key, const StopToken& stop,
                             const std::function<absl::Status(Workbench&)>& work);

  // Gives `bench` an editor that holds this revision.
  absl::Status CatchUp(Workbench& bench, const StoredGraph& graph, const StopToken& stop);

  // Must follow whatever may have added a revision or deleted the graph.
  void ForgetRecord(const store::Key& key);

  CacheStats cache_stats() const { return cache_.stats(); }

 private:
  struct SharedBench {
    explicit SharedBench(size_t max_waiting) : turn(1, max_waiting) {}

    Lane turn;
    Workbench bench;
  };

  // A revision or a workbench: they share one budget.
  struct Cached {
    uint64_t MemoryBytes() const { return bytes; }

    uint64_t bytes = 0;
    LoadedGraph loaded;
    std::shared_ptr<SharedBench> shared;
  };

  // Of a graph's latest record, and of its workbench.
  static std::string GraphKey(const store::Key& key);
  static std::string RevisionKey(const store::Key& key, int64_t revision);
  static std::string RevisionKey(const StoredGraph& graph) {
    return RevisionKey(graph.record.key, graph.record.revision);
  }

  std::shared_ptr<const Potential> SavedPotential(const StoredGraph& graph);
  absl::StatusOr<StoredGraph> Lookup(const store::Key& key, int64_t revision);
  absl::StatusOr<LoadedGraph> Read(const StoredGraph& graph, const StopToken& stop);
  absl::StatusOr<LoadedGraph> Rebuild(const StoredGraph& graph, const StopToken& stop);
  absl::Status Open(Workbench& bench, const StoredGraph& graph, const StopToken& stop);
  std::shared_ptr<SharedBench> FindOrAddBench(const store::Key& key);

  store::Store& store_;
  const Limits limits_;
  Cache<Cached> cache_;
  std::mutex bench_mutex_;
  // Of latest revisions. One that was read while any graph was changing may be stale, and is not
  // cached.
  Cache<StoredGraph> records_;
  std::mutex change_mutex_;
  std::atomic<uint64_t> changes_ = 0;
};

}  // namespace negpath::server

// How Graphs keeps an editor for each graph, and builds revisions after the first with it.
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "proto/wire/edits.h"
#include "server/service/graphs.h"
#include "server/service/revisions.h"

namespace negpath::server {

absl::StatusOr<LoadedGraph> Graphs::Rebuild(const StoredGraph& graph, const StopToken& stop) {
  LoadedGraph loaded;
  const auto copy = [&](Workbench& bench) {
    NEGPATH_RETURN_IF_ERROR(CatchUp(bench, graph, stop));
    NEGPATH_ASSIGN_OR_RETURN(GraphEditor::Snapshot snapshot, bench.editor->TakeSnapshot(stop));
    loaded = {std::make_shared<const NamedGraph>(std::move(snapshot.graph)), snapshot.potential};
    return absl::OkStatus();
  };
  // Edits only replay forward, and the shared editor must stay ready for the next update.
  WithWorkbench(graph.record.key, stop, [&](Workbench& bench) {
    const bool usable = bench.editor && bench.revision <= graph.record.revision;
    return usable ? copy(bench) : absl::OkStatus();
  }).IgnoreError();  // Any error but a full queue comes again below.
  if (loaded.graph == nullptr) {
    Workbench spare;
    NEGPATH_RETURN_IF_ERROR(copy(spare));
  }
  if (loaded.potential == nullptr) loaded.potential = SavedPotential(graph);
  return loaded;
}

absl::Status Graphs::WithWorkbench(const store::Key& key, const StopToken& stop,
                                   const std::function<absl::Status(Workbench&)>& work) {
  const std::shared_ptr<SharedBench> shared = FindOrAddBench(key);
  NEGPATH_ASSIGN_OR_RETURN(const Lane::Pass pass, shared->turn.Enter(stop));
  // Taken out meanwhile, so that an exception leaves no half-made edit behind.
  Workbench bench = std::exchange(shared->bench, {});
  absl::Status status = work(bench);
  const uint64_t bytes = kCacheEntryBytes + (bench.editor ? bench.editor->MemoryBytes() : 0);
  shared->bench = std::move(bench);
  if (bytes <= limits_.cache_bytes && !absl::IsNotFound(status)) {
    cache_.Put(GraphKey(key), {.bytes = bytes, .shared = shared});
  } else {
    cache_.Erase(GraphKey(key));
  }
  return status;
}

std::shared_ptr<Graphs::SharedBench> Graphs::FindOrAddBench(const store::Key& key) {
  const std::lock_guard lock(bench_mutex_);
  if (const std::optional<Cached> cached = cache_.Peek(GraphKey(key))) return cached->shared;
  auto shared = std::make_shared<SharedBench>(limits_.max_queue);
  cache_.Put(GraphKey(key), {.bytes = kCacheEntryBytes, .shared = shared});
  return shared;
}

absl::Status Graphs::CatchUp(Workbench& bench, const StoredGraph& graph, const StopToken& stop) {
  if (!bench.editor || bench.revision > graph.record.revision) {
    NEGPATH_RETURN_IF_ERROR(Open(bench, graph, stop));
  }
  for (; bench.revision < graph.record.revision; ++bench.revision) {
    const absl::StatusOr<std::vector<Edit>> edits =
        ReadEdits(store_, graph.record.key, bench.revision + 1);
    const absl::Status replayed = edits.ok() ? bench.editor->Replay(*edits, stop) : edits.status();
    if (!replayed.ok()) return absl::IsInvalidArgument(replayed) ? graph.NoLongerReads() : replayed;
  }
  return graph.ExpectShape(wire::ToProto(bench.editor->shape()));
}

// Starts from the newest cached revision up to this one, or else from the upload. It must not wait
// in Load, for a thread that is loading may be waiting for the workbench.
absl::Status Graphs::Open(Workbench& bench, const StoredGraph& graph, const StopToken& stop) {
  bench = {};
  LoadedGraph start;
  int64_t revision = graph.record.revision + 1;
  while (start.graph == nullptr && revision > 1) {
    if (auto cached = cache_.Peek(RevisionKey(graph.record.key, --revision)))
      start = cached->loaded;
  }
  if (start.graph == nullptr) {
    NEGPATH_ASSIGN_OR_RETURN(const StoredGraph first, Lookup(graph.record.key, 1));
    NEGPATH_ASSIGN_OR_RETURN(start, Read(first, stop));
  }
  bench = {GraphEditor(*start.graph, start.potential.get()), revision};
  return absl::OkStatus();
}

}  // namespace negpath::server

#include "server/service/graphs.h"

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "proto/wire/columns.h"
#include "proto/wire/edits.h"
#include "proto/wire/status.h"
#include "server/metrics/log.h"
#include "server/service/graph_parser.h"
#include "server/service/names.h"
#include "server/service/revisions.h"

namespace negpath::server {
namespace {

constexpr uint64_t kRecordCacheBytes = uint64_t{4} << 20;
constexpr uint64_t kCacheEntryBytes = 1024;

// Of a graph's latest record, and of its workbench.
std::string GraphKey(const store::Key& key) { return absl::StrCat(key.tenant, "/", key.id); }

std::string RevisionKey(const store::Key& key, int64_t revision) {
  return absl::StrCat(GraphKey(key), "@", revision);
}

std::string RevisionKey(const StoredGraph& graph) {
  return RevisionKey(graph.record.key, graph.record.revision);
}

absl::Status NoLongerReads(const StoredGraph& graph) {
  return absl::DataLossError(graph.resource.name() + " no longer reads as it did when stored");
}

absl::Status ExpectShape(const StoredGraph& graph, const v1::GraphShape& shape) {
  const bool same = shape.SerializeAsString() == graph.resource.shape().SerializeAsString();
  return same ? absl::OkStatus() : NoLongerReads(graph);
}

// A potential only saves time, so a graph is served without one that cannot be read.
std::shared_ptr<const Potential> SavedPotential(store::Store& store, const StoredGraph& graph) {
  absl::StatusOr<Potential> potential =
      ReadPotential(store, graph.record, graph.resource.shape().vertex_count());
  if (potential.ok()) return std::make_shared<const Potential>(*std::move(potential));
  if (!absl::IsNotFound(potential.status())) {
    LogLine("warning", "potential_unread")
        .Text("graph", graph.resource.name())
        .Error(potential.status())
        .Write();
  }
  return nullptr;
}

}  // namespace

absl::StatusOr<StoredGraph> StoredGraph::From(store::GraphRecord record) {
  v1::Graph resource;
  NEGPATH_RETURN_IF_ERROR(ParseStored(record.summary, resource));
  resource.set_name("graphs/" + record.key.id);
  resource.set_revision(record.revision);
  *resource.mutable_create_time() = wire::ToProto(record.create_time);
  return StoredGraph{std::move(record), std::move(resource)};
}

std::string StoredGraph::SummaryOf(v1::Graph resource) {
  resource.clear_name();
  resource.clear_revision();
  resource.clear_create_time();
  return resource.SerializeAsString();
}

uint64_t LoadedGraph::MemoryBytes() const {
  const NameTable* names = graph->names.text();
  return kCacheEntryBytes + uint64_t{32} * graph->graph.edge_count() +
         (4 + (potential ? sizeof(Distance) : 0)) * graph->graph.vertex_count() +
         (names == nullptr ? 0 : names->MemoryBytes()) + graph->origin.MemoryBytes();
}

uint64_t EstimateGraphBytes(const v1::GraphShape& shape) {
  // A rounded edge keeps the text of its number, and a constraint its line.
  const uint64_t per_edge = 48 + (shape.rounded() ? 48 : 0) + (shape.constraints() ? 80 : 0);
  return per_edge * shape.edge_count() + (shape.labelled() ? 104 : 32) * shape.vertex_count();
}

wire::ChunkSink StoreChunks(store::ChunkWriter& writer, const StopToken& stop) {
  return [&writer, stop](v1::ResultChunk& chunk) {
    NEGPATH_RETURN_IF_ERROR(stop.status());
    return writer.Append(chunk.SerializeAsString(), 1);
  };
}

Graphs::Graphs(store::Store& store, bool shared_store, const Limits& limits)
    : store_(store),
      limits_(limits),
      cache_(limits.cache_bytes),
      records_(shared_store ? 0 : kRecordCacheBytes) {}

absl::StatusOr<StoredGraph> Graphs::Find(const std::string& tenant, const std::string& name,
                                         uint64_t revision) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "graphs", name));
  if (revision > INT64_MAX) {
    return absl::NotFoundError(absl::StrCat(name, " has no revision ", revision));
  }
  return Lookup(key, static_cast<int64_t>(revision));
}

absl::StatusOr<StoredGraph> Graphs::Lookup(const store::Key& key, int64_t revision) {
  std::optional<StoredGraph> cached = records_.Peek(GraphKey(key));
  if (cached && (revision == 0 || revision == cached->record.revision)) return *std::move(cached);
  const uint64_t changes = changes_;
  NEGPATH_ASSIGN_OR_RETURN(store::GraphRecord record, store_.GetGraphAt(key, revision));
  if (!record.ready()) {
    return absl::NotFoundError(
        absl::StrCat("graphs/", key.id, " is still an upload; CreateGraph finishes it"));
  }
  NEGPATH_ASSIGN_OR_RETURN(StoredGraph graph, StoredGraph::From(std::move(record)));
  const std::lock_guard lock(change_mutex_);
  if (revision == 0 && changes == changes_) records_.Put(GraphKey(key), graph);
  return graph;
}

void Graphs::ForgetRecord(const store::Key& key) {
  const std::lock_guard lock(change_mutex_);
  ++changes_;
  records_.Erase(GraphKey(key));
}

absl::StatusOr<v1::ListGraphsResponse> Graphs::List(const std::string& tenant,
                                                    const v1::ListGraphsRequest& request) {
  NEGPATH_ASSIGN_OR_RETURN(const store::PageRequest wanted,
                           ParsePage(request.page_size(), request.page_token()));
  NEGPATH_ASSIGN_OR_RETURN(auto page, store_.ListGraphs(tenant, wanted));
  v1::ListGraphsResponse response;
  for (store::GraphRecord& record : page.records) {
    if (!record.ready()) continue;
    NEGPATH_ASSIGN_OR_RETURN(StoredGraph graph, StoredGraph::From(std::move(record)));
    // A full page of long readings would pass a client's limit on a message.
    constexpr size_t kMaxListedReadingBytes = 1024;
    if (graph.resource.reading().ByteSizeLong() > kMaxListedReadingBytes) {
      graph.resource.clear_reading();
    }
    *response.add_graphs() = std::move(graph.resource);
  }
  response.set_next_page_token(page.next_token);
  return response;
}

absl::Status Graphs::Delete(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "graphs", name));
  // Only for the cache's sake: a graph whose record is damaged can still be deleted.
  const absl::StatusOr<StoredGraph> graph = Lookup(key, 0);
  absl::Status deleted = store_.DeleteGraph(key);
  // Also after an error, which may have come once the graph was gone.
  ForgetRecord(key);
  if (!deleted.ok() || !graph.ok()) return deleted;
  cache_.Erase(GraphKey(key));
  for (int64_t revision = graph->record.revision; revision > 0; --revision) {
    cache_.Erase(RevisionKey(key, revision));
  }
  return deleted;
}

absl::StatusOr<LoadedGraph> Graphs::Load(const StoredGraph& graph, const StopToken& stop) {
  const auto read = [&]() -> absl::StatusOr<Cached> {
    NEGPATH_ASSIGN_OR_RETURN(LoadedGraph loaded, Read(graph, stop));
    return Cached{loaded.MemoryBytes(), std::move(loaded)};
  };
  NEGPATH_ASSIGN_OR_RETURN(Cached cached, cache_.GetOrLoad(RevisionKey(graph), stop, read));
  return std::move(cached.loaded);
}

absl::StatusOr<LoadedGraph> Graphs::Read(const StoredGraph& graph, const StopToken& stop) {
  if (graph.record.revision > 1) return Rebuild(graph, stop);
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph parsed,
                           ReadUpload(store_, graph.record, limits_.threads, stop));
  NEGPATH_RETURN_IF_ERROR(ExpectShape(graph, wire::ShapeOf(parsed)));
  return LoadedGraph{std::make_shared<const NamedGraph>(std::move(parsed)),
                     SavedPotential(store_, graph)};
}

std::optional<VertexNames> Graphs::PeekNames(const StoredGraph& graph) const {
  const v1::GraphShape& shape = graph.resource.shape();
  if (!shape.labelled()) {
    return VertexNames::Numbered(shape.vertex_count(), shape.first_vertex_number());
  }
  const std::optional<Cached> cached = cache_.Peek(RevisionKey(graph));
  return cached ? std::optional(cached->loaded.graph->names) : std::nullopt;
}

void Graphs::Remember(const StoredGraph& graph, LoadedGraph loaded) {
  cache_.Put(RevisionKey(graph), {loaded.MemoryBytes(), std::move(loaded)});
}

absl::Status Graphs::SavePotential(const StoredGraph& graph, const Potential& potential,
                                   const StopToken& stop) {
  return WritePotential(store_, graph.record, potential, stop);
}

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
  if (loaded.potential == nullptr) loaded.potential = SavedPotential(store_, graph);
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
    if (!replayed.ok()) return absl::IsInvalidArgument(replayed) ? NoLongerReads(graph) : replayed;
  }
  return ExpectShape(graph, wire::ToProto(bench.editor->shape()));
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

#include "server/service/graphs.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "proto/wire/columns.h"
#include "proto/wire/status.h"
#include "server/metrics/log.h"
#include "server/service/graph_parser.h"
#include "server/service/names.h"
#include "server/service/revisions.h"

namespace negpath::server {
namespace {

constexpr uint64_t kRecordCacheBytes = uint64_t{4} << 20;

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

absl::Status StoredGraph::NoLongerReads() const {
  return absl::DataLossError(resource.name() + " no longer reads as it did when stored");
}

absl::Status StoredGraph::ExpectShape(const v1::GraphShape& shape) const {
  const bool same = shape.SerializeAsString() == resource.shape().SerializeAsString();
  return same ? absl::OkStatus() : NoLongerReads();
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

std::string Graphs::GraphKey(const store::Key& key) {
  return absl::StrCat(key.tenant, "/", key.id);
}

std::string Graphs::RevisionKey(const store::Key& key, int64_t revision) {
  return absl::StrCat(GraphKey(key), "@", revision);
}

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
  NEGPATH_RETURN_IF_ERROR(graph.ExpectShape(wire::ShapeOf(parsed)));
  return LoadedGraph{std::make_shared<const NamedGraph>(std::move(parsed)), SavedPotential(graph)};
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

// A potential only saves time, so a graph is served without one that cannot be read.
std::shared_ptr<const Potential> Graphs::SavedPotential(const StoredGraph& graph) {
  absl::StatusOr<Potential> potential =
      ReadPotential(store_, graph.record, graph.resource.shape().vertex_count());
  if (potential.ok()) return std::make_shared<const Potential>(*std::move(potential));
  if (!absl::IsNotFound(potential.status())) {
    LogLine("warning", "potential_unread")
        .Text("graph", graph.resource.name())
        .Error(potential.status())
        .Write();
  }
  return nullptr;
}

}  // namespace negpath::server

#include "server/service/revisions.h"

#include <memory>
#include <optional>
#include <utility>

#include "core/base/status_macros.h"
#include "proto/wire/edits.h"
#include "proto/wire/result.h"
#include "server/service/graph_parser.h"
#include "server/service/graphs.h"

namespace negpath::server {
namespace {

constexpr char kPotentialName[] = "cost";

// The chunks of a revision after the first.
constexpr int64_t kEditsOffset = 0;
constexpr int64_t kResponseOffset = 1;

template <typename Message>
absl::StatusOr<Message> ReadMessage(store::Store& store, const store::Key& graph, int64_t revision,
                                    int64_t offset) {
  NEGPATH_ASSIGN_OR_RETURN(const auto reader, store.ReadRevision(graph, revision, offset));
  NEGPATH_ASSIGN_OR_RETURN(const std::optional<store::Chunk> chunk, reader->Next());
  if (!chunk) return absl::DataLossError("a stored revision is cut short");
  Message message;
  NEGPATH_RETURN_IF_ERROR(ParseStored(chunk->data, message));
  return message;
}

}  // namespace

absl::StatusOr<NamedGraph> ReadUpload(store::Store& store, const store::GraphRecord& graph,
                                      int threads, const StopToken& stop) {
  v1::Upload upload;
  NEGPATH_RETURN_IF_ERROR(ParseStored(graph.spec, upload));
  // The limits on size apply to new graphs only.
  const Limits limits{.max_vertices = kMaxVertices, .max_edges = kMaxEdges, .threads = threads};
  if (graph.spec.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(const auto sent, ReadMessage<v1::InlineGraph>(store, graph.key, 1, 0));
    // The caller has reserved the memory.
    MemoryBudget unlimited(UINT64_MAX);
    MemoryBudget::Reservation memory(unlimited);
    return ParseInlineGraph(sent, limits, memory, stop);
  }
  NEGPATH_ASSIGN_OR_RETURN(GraphParser parser, GraphParser::Create(upload, limits, nullptr));
  NEGPATH_RETURN_IF_ERROR(parser.CatchUp(store, graph.key, stop));
  return std::move(parser).Finish(stop);
}

absl::StatusOr<store::RevisionRecord> WriteUpdate(store::Store& store, const store::Key& graph,
                                                  const store::NewRevision& revision,
                                                  const v1::UpdateGraphRequest& request,
                                                  const v1::UpdateGraphResponse& response) {
  std::unique_ptr<store::ChunkWriter> writer = store.NewWriter();
  NEGPATH_RETURN_IF_ERROR(writer->Append(request.SerializeAsString(), 1));
  NEGPATH_RETURN_IF_ERROR(writer->Append(response.SerializeAsString(), 1));
  return store.AddRevision(graph, revision, std::move(writer));
}

absl::StatusOr<std::vector<Edit>> ReadEdits(store::Store& store, const store::Key& graph,
                                            int64_t revision) {
  NEGPATH_ASSIGN_OR_RETURN(const auto request, ReadMessage<v1::UpdateGraphRequest>(
                                                   store, graph, revision, kEditsOffset));
  return wire::EditsOf(request);
}

absl::StatusOr<v1::UpdateGraphResponse> ReadResponse(store::Store& store, const store::Key& graph,
                                                     int64_t revision) {
  return ReadMessage<v1::UpdateGraphResponse>(store, graph, revision, kResponseOffset);
}

absl::Status WritePotential(store::Store& store, const store::GraphRecord& graph,
                            const Potential& potential, const StopToken& stop) {
  v1::GraphShape unlabelled;
  unlabelled.set_vertex_count(potential.price.size());
  std::unique_ptr<store::ChunkWriter> writer = store.NewWriter();
  NEGPATH_RETURN_IF_ERROR(
      wire::EncodeReport({.outcome = potential}, unlabelled, {}, StoreChunks(*writer, stop)));
  return store.PutPotential(graph.key, graph.revision, kPotentialName, std::move(writer));
}

absl::StatusOr<Potential> ReadPotential(store::Store& store, const store::GraphRecord& graph,
                                        uint64_t vertex_count) {
  NEGPATH_ASSIGN_OR_RETURN(const auto reader,
                           store.ReadPotential(graph.key, graph.revision, kPotentialName));
  wire::ReportAssembler assembler;
  while (!assembler.complete()) {
    NEGPATH_ASSIGN_OR_RETURN(const std::optional<store::Chunk> stored, reader->Next());
    if (!stored) break;
    v1::ResultChunk chunk;
    NEGPATH_RETURN_IF_ERROR(ParseStored(stored->data, chunk));
    NEGPATH_RETURN_IF_ERROR(assembler.Add(chunk));
  }
  NEGPATH_ASSIGN_OR_RETURN(Report report, std::move(assembler).Finish());
  auto* potential = std::get_if<Potential>(&report.outcome);
  if (potential == nullptr || potential->price.size() != vertex_count) {
    return absl::DataLossError("the stored potential is not of this graph");
  }
  return std::move(*potential);
}

}  // namespace negpath::server

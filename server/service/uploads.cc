#include "server/service/uploads.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"
#include "proto/wire/request.h"
#include "server/service/graph_parser.h"
#include "server/service/names.h"
#include "server/service/store_format.h"

namespace negpath::server {
namespace {

constexpr std::chrono::seconds kMaxParkedTime{10};
constexpr size_t kMaxUploadSpecBytes = 16 << 10;
constexpr size_t kMaxDisplayNameBytes = 1 << 10;

absl::StatusOr<v1::Upload> UploadOf(const store::GraphRecord& record) {
  v1::Upload upload;
  NEGPATH_RETURN_IF_ERROR(ParseStored(record.spec, upload));
  upload.set_name("uploads/" + record.key.id);
  upload.set_offset(record.uploaded);
  return upload;
}

// A client that labels every piece expects a repeated or misplaced one to be noticed.
absl::Status CheckLabels(const v1::WriteUploadRequest& piece, const std::string& name,
                         int64_t position) {
  if (!piece.name().empty() && piece.name() != name) {
    return absl::InvalidArgumentError(
        absl::StrCat("a stream to ", name, " cannot write to ", Quote(piece.name())));
  }
  if (piece.offset() != 0 && piece.offset() != static_cast<uint64_t>(position)) {
    return absl::InvalidArgumentError(absl::StrCat("a piece has the offset ", piece.offset(),
                                                   ", but the stream is at ", position));
  }
  return absl::OkStatus();
}

bool FitsColumns(const Origin& origin) {
  return origin.meaning == Meaning{} && origin.positions.empty() && origin.reading.warnings.empty();
}

}  // namespace

struct Uploads::Draft {
  MemoryBudget::Reservation memory;
  std::optional<GraphParser> parser;
  StopToken::Clock::time_point parked_at;
};

Uploads::Uploads(store::Store& store, Graphs& graphs, MemoryBudget& memory, const Limits& limits)
    : store_(store), graphs_(graphs), memory_(memory), limits_(limits) {}

Uploads::~Uploads() = default;

absl::StatusOr<v1::Upload> Uploads::Create(const std::string& tenant,
                                           const v1::CreateUploadRequest& request) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string request_id,
                           ScopedRequestId("upload", request.request_id()));
  v1::Upload spec = request.upload();
  spec.clear_name();
  spec.clear_offset();
  NEGPATH_RETURN_IF_ERROR(CheckLength("upload", spec.ByteSizeLong(), kMaxUploadSpecBytes));
  NEGPATH_RETURN_IF_ERROR(GraphParser::Create(spec, limits_, nullptr).status());
  NEGPATH_RETURN_IF_ERROR(memory_.CheckPossible(EstimateGraphBytes(spec.columns())));
  NEGPATH_RETURN_IF_ERROR(RaiseFormatFor(spec, store_));
  NEGPATH_ASSIGN_OR_RETURN(const store::GraphRecord record,
                           store_.CreateGraph(tenant, request_id, spec.SerializeAsString()));
  return UploadOf(record);
}

absl::StatusOr<store::GraphRecord> Uploads::Find(const std::string& tenant,
                                                 const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::Key key, ParseName(tenant, "uploads", name));
  absl::StatusOr<store::GraphRecord> record = store_.GetGraph(key);
  if (absl::IsNotFound(record.status())) return absl::NotFoundError(name + " does not exist");
  return record;
}

absl::StatusOr<v1::Upload> Uploads::Get(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::GraphRecord record, Find(tenant, name));
  return UploadOf(record);
}

absl::Status Uploads::Delete(const std::string& tenant, const std::string& name) {
  NEGPATH_ASSIGN_OR_RETURN(const store::GraphRecord record, Find(tenant, name));
  if (record.ready()) {
    return absl::FailedPreconditionError(absl::StrCat(name, " has become graphs/", record.key.id));
  }
  Unpark(record.key.id);
  return store_.DeleteGraph(record.key);
}

absl::StatusOr<v1::Upload> Uploads::Write(const std::string& tenant, const Source& next,
                                          const StopToken& stop) {
  v1::WriteUploadRequest piece;
  if (!next(piece)) return absl::InvalidArgumentError("the stream has no readable message");
  NEGPATH_ASSIGN_OR_RETURN(store::GraphRecord record, Find(tenant, piece.name()));
  NEGPATH_ASSIGN_OR_RETURN(const auto writer, store_.ResumeUpload(record.key));
  if (piece.offset() > static_cast<uint64_t>(writer->offset())) {
    return absl::OutOfRangeError(absl::StrCat(piece.name(), " is at offset ", writer->offset(),
                                              ", so it cannot resume at ", piece.offset()));
  }
  NEGPATH_ASSIGN_OR_RETURN(std::unique_ptr<Draft> draft, Resume(record, writer->offset(), stop));
  auto position = static_cast<int64_t>(piece.offset());
  const std::string name = piece.name();
  absl::Status written;
  do {
    written = CheckLabels(piece, name, position);
    if (written.ok()) written = WritePiece(piece, position, *draft, *writer, stop);
  } while (written.ok() && next(piece));
  const absl::Status committed = writer->Commit();
  NEGPATH_RETURN_IF_ERROR(written);
  NEGPATH_RETURN_IF_ERROR(committed);
  Park(record.key.id, std::move(draft));
  record.uploaded = writer->offset();
  return UploadOf(record);
}

// `position` is the piece's offset, and moves past it.
absl::Status Uploads::WritePiece(v1::WriteUploadRequest& piece, int64_t& position, Draft& draft,
                                 store::UploadWriter& writer, const StopToken& stop) const {
  NEGPATH_RETURN_IF_ERROR(wire::CheckSupported(piece));
  GraphParser& parser = *draft.parser;
  if (parser.reads_file() ? piece.has_columns() : piece.has_data()) {
    return absl::InvalidArgumentError(parser.reads_file() ? "this upload takes data, not columns"
                                                          : "this upload takes columns, not data");
  }
  const int64_t span = piece.has_columns() ? 1 : static_cast<int64_t>(piece.data().size());
  position += span;
  const int64_t fresh = position - parser.offset();
  if (fresh <= 0) return absl::OkStatus();
  if (piece.has_columns()) {
    // Every message is stored, so the shape bounds an upload only if each one adds to the graph.
    if (position > 1 && piece.columns().ByteSizeLong() == 0) {
      return absl::InvalidArgumentError("columns holds neither an edge nor a name");
    }
    NEGPATH_RETURN_IF_ERROR(parser.Add(piece.columns()));
    return writer.Append(piece.columns().SerializeAsString(), 1);
  }
  NEGPATH_RETURN_IF_ERROR(CheckLength("the file", position, limits_.max_upload_bytes));
  std::string block = std::move(*piece.mutable_data());
  block.erase(0, span - fresh);
  NEGPATH_RETURN_IF_ERROR(parser.Add(block, stop));
  return writer.Append(std::move(block), fresh);
}

// A draft that has parsed the upload up to `offset`, at which the caller's writer holds it.
absl::StatusOr<std::unique_ptr<Uploads::Draft>> Uploads::Resume(const store::GraphRecord& record,
                                                                int64_t offset,
                                                                const StopToken& stop) {
  std::unique_ptr<Draft> draft = Unpark(record.key.id);
  if (draft == nullptr) {
    draft = std::make_unique<Draft>(Draft{MemoryBudget::Reservation(memory_)});
    NEGPATH_ASSIGN_OR_RETURN(const v1::Upload upload, UploadOf(record));
    NEGPATH_ASSIGN_OR_RETURN(draft->parser, GraphParser::Create(upload, limits_, &draft->memory));
  }
  if (draft->parser->offset() < offset) {
    NEGPATH_RETURN_IF_ERROR(draft->parser->CatchUp(store_, record.key, stop));
  }
  if (draft->parser->offset() != offset) {
    return absl::AbortedError("another call has taken the upload over");
  }
  return draft;
}

std::unique_ptr<Uploads::Draft> Uploads::Unpark(const std::string& id) {
  const std::lock_guard lock(mutex_);
  auto node = parked_.extract(id);
  return node ? std::move(node.mapped()) : nullptr;
}

void Uploads::Park(const std::string& id, std::unique_ptr<Draft> draft) {
  // An empty draft has reserved no memory, and would save no work.
  if (draft->parser->offset() == 0) return;
  draft->parked_at = StopToken::Clock::now();
  const std::lock_guard lock(mutex_);
  parked_[id].swap(draft);
}

void Uploads::ForgetIdle() {
  const auto oldest = StopToken::Clock::now() - kMaxParkedTime;
  const std::lock_guard lock(mutex_);
  std::erase_if(parked_, [&](const auto& entry) { return entry.second->parked_at < oldest; });
}

absl::StatusOr<v1::Graph> Uploads::CreateGraph(const std::string& tenant,
                                               const v1::CreateGraphRequest& request,
                                               const StopToken& stop) {
  NEGPATH_RETURN_IF_ERROR(
      CheckLength("display_name", request.display_name().size(), kMaxDisplayNameBytes));
  store::Key key;
  if (request.has_inline_graph()) {
    NEGPATH_ASSIGN_OR_RETURN(key, StoreInline(tenant, request, stop));
  } else if (request.has_upload()) {
    NEGPATH_ASSIGN_OR_RETURN(const store::GraphRecord record, Find(tenant, request.upload()));
    if (!record.ready())
      NEGPATH_RETURN_IF_ERROR(FinishUpload(record, request.display_name(), stop));
    key = record.key;
  } else {
    return absl::InvalidArgumentError("one of upload and inline_graph is required");
  }
  NEGPATH_ASSIGN_OR_RETURN(StoredGraph graph, graphs_.Find(tenant, "graphs/" + key.id));
  return std::move(graph.resource);
}

absl::Status Uploads::FinishUpload(const store::GraphRecord& record,
                                   const std::string& display_name, const StopToken& stop) {
  const auto writer = store_.ResumeUpload(record.key);
  // An earlier try of this same call has finished meanwhile.
  if (absl::IsFailedPrecondition(writer.status())) return absl::OkStatus();
  NEGPATH_RETURN_IF_ERROR(writer.status());
  NEGPATH_ASSIGN_OR_RETURN(const auto draft, Resume(record, (*writer)->offset(), stop));
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph, std::move(*draft->parser).Finish(stop));
  return Publish(record, **writer, std::move(graph), display_name);
}

// Stores the graph as an upload of columns if that loses nothing. Else the upload is empty of
// content, and its one piece is the InlineGraph.
absl::StatusOr<store::Key> Uploads::StoreInline(const std::string& tenant,
                                                const v1::CreateGraphRequest& request,
                                                const StopToken& stop) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string request_id,
                           ScopedRequestId("graph", request.request_id()));
  MemoryBudget::Reservation memory(memory_);
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph,
                           ParseInlineGraph(request.inline_graph(), limits_, memory, stop));
  v1::Upload spec;
  if (FitsColumns(graph.origin)) *spec.mutable_columns() = wire::ShapeOf(graph);
  NEGPATH_RETURN_IF_ERROR(RaiseFormatFor(spec, store_));
  NEGPATH_ASSIGN_OR_RETURN(store::GraphRecord record,
                           store_.CreateGraph(tenant, request_id, spec.SerializeAsString()));
  if (record.ready()) return record.key;
  if (record.uploaded > 0 || record.spec != spec.SerializeAsString()) {
    // What an interrupted call left may be of other edges, so it is not built on.
    NEGPATH_RETURN_IF_ERROR(store_.DeleteGraph(record.key));
    NEGPATH_ASSIGN_OR_RETURN(record,
                             store_.CreateGraph(tenant, request_id, spec.SerializeAsString()));
  }
  NEGPATH_ASSIGN_OR_RETURN(const auto writer, store_.ResumeUpload(record.key));
  if (writer->offset() > 0) return absl::AbortedError("another call has this request_id");
  const auto append = [&](const google::protobuf::Message& piece) {
    return writer->Append(piece.SerializeAsString(), 1);
  };
  NEGPATH_RETURN_IF_ERROR(spec.has_columns() ? wire::EncodeGraph(graph, append)
                                             : append(request.inline_graph()));
  NEGPATH_RETURN_IF_ERROR(Publish(record, *writer, std::move(graph), request.display_name()));
  return record.key;
}

absl::Status Uploads::Publish(store::GraphRecord record, store::UploadWriter& writer,
                              NamedGraph graph, const std::string& display_name) {
  v1::Graph summary;
  summary.set_display_name(display_name);
  *summary.mutable_shape() = wire::ShapeOf(graph);
  const v1::Reading reading = wire::ToProto(graph.origin.reading);
  if (reading.ByteSizeLong() > 0) *summary.mutable_reading() = reading;
  NEGPATH_RETURN_IF_ERROR(writer.Finish(summary.SerializeAsString()));
  record.revision = 1;
  graphs_.Remember({std::move(record), std::move(summary)},
                   {std::make_shared<const NamedGraph>(std::move(graph)), nullptr});
  return absl::OkStatus();
}

}  // namespace negpath::server

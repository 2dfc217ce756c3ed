#include "server/service/graph_parser.h"

#include <functional>
#include <mutex>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "proto/wire/request.h"

namespace negpath::server {
namespace {

// For the piece in hand. It also bounds the number of parsers.
constexpr uint64_t kParserOverheadBytes = uint64_t{1} << 20;

ReadLimits ReadLimitsOf(const Limits& limits) {
  return {.max_vertices = limits.max_vertices, .max_edges = limits.max_edges};
}

absl::StatusOr<NamedGraph> ParseRows(const v1::EdgeRows& rows, const Limits& limits,
                                     MemoryBudget::Reservation& memory) {
  // Two edges with their numbers and two new names, beside the row's own text.
  constexpr uint64_t kRowBytes = 320;
  NEGPATH_RETURN_IF_ERROR(memory.GrowTo(kRowBytes * rows.edges_size() + 4 * rows.ByteSizeLong()));
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph, wire::FromProto(rows));
  NEGPATH_RETURN_IF_ERROR(wire::CheckShape(wire::ShapeOf(graph), ReadLimitsOf(limits)));
  return graph;
}

absl::Status Charge(MemoryBudget::Reservation* memory, uint64_t bytes) {
  return memory == nullptr ? absl::OkStatus() : memory->GrowTo(kParserOverheadBytes + bytes);
}

// In an upload, a shape says how to read its columns.
absl::StatusOr<ReadOptions> OptionsOf(const v1::GraphShape& shape, const Limits& limits) {
  NEGPATH_RETURN_IF_ERROR(wire::CheckShape(shape, ReadLimitsOf(limits)));
  if (shape.rounded() || shape.constraints()) {
    return absl::InvalidArgumentError(
        "a shape's rounded and constraints are output only; send such a graph as a file");
  }
  return ReadOptions{.undirected = shape.undirected(), .weights = wire::MeaningOf(shape).weights};
}

}  // namespace

// A reader keeps one stop token for good, but an upload outlives each of the calls that feed it.
class GraphParser::CurrentStop {
 public:
  bool stopped() const {
    const std::lock_guard lock(mutex_);
    return stop_ != nullptr && !stop_->status().ok();
  }

  absl::Status During(const StopToken& stop, const std::function<absl::Status()>& work) {
    Set(&stop);
    const absl::Cleanup forget = [this] { Set(nullptr); };
    absl::Status status = work();
    // The reader sees a passed deadline as a cancellation.
    if (absl::IsCancelled(status)) NEGPATH_RETURN_IF_ERROR(stop.status());
    return status;
  }

 private:
  void Set(const StopToken* stop) {
    const std::lock_guard lock(mutex_);
    stop_ = stop;
  }

  mutable std::mutex mutex_;
  const StopToken* stop_ = nullptr;
};

GraphParser::GraphParser(Builder builder, ReadOptions options, std::shared_ptr<CurrentStop> stop,
                         MemoryBudget::Reservation* memory)
    : builder_(std::move(builder)),
      options_(std::move(options)),
      stop_(std::move(stop)),
      memory_(memory) {}

absl::StatusOr<GraphParser> GraphParser::Create(const v1::Upload& upload, const Limits& limits,
                                                MemoryBudget::Reservation* memory) {
  if (!upload.has_file() && !upload.has_columns()) {
    return absl::InvalidArgumentError("upload needs file or columns");
  }
  NEGPATH_ASSIGN_OR_RETURN(ReadOptions options, upload.has_file()
                                                    ? wire::FromProto(upload.file())
                                                    : OptionsOf(upload.columns(), limits));
  const auto stop = std::make_shared<CurrentStop>();
  options.limits = ReadLimitsOf(limits);
  options.threads = limits.threads;
  options.stop = StopToken(StopToken::Clock::time_point::max(), [stop] { return stop->stopped(); });
  if (upload.has_columns()) {
    return GraphParser(wire::GraphAssembler(upload.columns()), options, stop, memory);
  }
  GraphReader reader(options);
  // One compressed piece can unpack to far more than the budget.
  reader.WatchMemory([memory](uint64_t bytes) { return Charge(memory, bytes); });
  return GraphParser(std::move(reader), options, stop, memory);
}

absl::Status GraphParser::Add(std::string_view block, const StopToken& stop) {
  NEGPATH_RETURN_IF_ERROR(
      stop_->During(stop, [&] { return std::get<GraphReader>(builder_).Feed(block); }));
  offset_ += block.size();
  return Reserve();
}

absl::Status GraphParser::Add(const v1::GraphColumns& columns) {
  NEGPATH_RETURN_IF_ERROR(std::get<wire::GraphAssembler>(builder_).Add(columns));
  ++offset_;
  return Reserve();
}

absl::Status GraphParser::Reserve() {
  const auto bytes = [](const auto& builder) -> uint64_t { return builder.MemoryBytes(); };
  return Charge(memory_, std::visit(bytes, builder_));
}

absl::Status GraphParser::CatchUp(store::Store& store, const store::Key& key,
                                  const StopToken& stop) {
  NEGPATH_ASSIGN_OR_RETURN(const auto reader, store.ReadRevision(key, 1, offset_));
  while (true) {
    NEGPATH_RETURN_IF_ERROR(stop.status());
    NEGPATH_ASSIGN_OR_RETURN(const std::optional<store::Chunk> chunk, reader->Next());
    if (!chunk) return absl::OkStatus();
    if (chunk->offset != offset_) return absl::DataLossError("a stored piece is out of place");
    v1::GraphColumns columns;
    if (!reads_file()) NEGPATH_RETURN_IF_ERROR(ParseStored(chunk->data, columns));
    NEGPATH_RETURN_IF_ERROR(reads_file() ? Add(chunk->data, stop) : Add(columns));
  }
}

absl::StatusOr<NamedGraph> GraphParser::Finish(const StopToken& stop) && {
  absl::StatusOr<NamedGraph> graph;
  NEGPATH_RETURN_IF_ERROR(stop_->During(stop, [&] {
    auto* reader = std::get_if<GraphReader>(&builder_);
    if (reader != nullptr) NEGPATH_RETURN_IF_ERROR(reader->Close());
    NEGPATH_RETURN_IF_ERROR(Reserve());
    graph = reader != nullptr ? std::move(*reader).Finish() : FinishColumns();
    return graph.status();
  }));
  return graph;
}

absl::StatusOr<NamedGraph> GraphParser::FinishColumns() {
  // Two more edges, and the text of their rates.
  constexpr uint64_t kRereadBytes = 256;
  auto& assembler = std::get<wire::GraphAssembler>(builder_);
  const uint64_t bytes = assembler.MemoryBytes();
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph, std::move(assembler).Finish());
  if (!options_.undirected && options_.weights == WeightKind::kCost) return graph;
  NEGPATH_RETURN_IF_ERROR(Charge(memory_, bytes + kRereadBytes * graph.graph.edge_count()));
  return wire::RereadAsRows(graph, options_);
}

absl::StatusOr<NamedGraph> ParseInlineGraph(const v1::InlineGraph& graph, const Limits& limits,
                                            MemoryBudget::Reservation& memory,
                                            const StopToken& stop) {
  if (graph.has_rows()) return ParseRows(graph.rows(), limits, memory);
  v1::Upload upload;
  if (graph.has_file()) {
    *upload.mutable_file() = graph.file().options();
  } else if (graph.has_columns()) {
    *upload.mutable_columns() = graph.columns().shape();
  } else {
    return absl::InvalidArgumentError("inline_graph needs one of rows, file and columns");
  }
  NEGPATH_ASSIGN_OR_RETURN(GraphParser parser, GraphParser::Create(upload, limits, &memory));
  const v1::InlineFile& file = graph.file();
  NEGPATH_RETURN_IF_ERROR(graph.has_file()
                              ? parser.Add(file.has_text() ? file.text() : file.data(), stop)
                              : parser.Add(graph.columns().columns()));
  return std::move(parser).Finish(stop);
}

absl::Status ParseStored(const std::string& bytes, google::protobuf::MessageLite& message) {
  if (message.ParseFromString(bytes)) return absl::OkStatus();
  return absl::DataLossError(absl::StrCat("a stored ", message.GetTypeName(), " is unreadable"));
}

}  // namespace negpath::server

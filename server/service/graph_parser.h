// Builds a graph from the pieces of an upload, be they arriving or stored, within a memory budget.
//
// A stored piece is a block of the file, which spans its bytes, or a serialised GraphColumns, which
// spans 1.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <variant>

#include "absl/status/statusor.h"
#include "core/formats/reader.h"
#include "negpath/v1/graph.pb.h"
#include "proto/wire/columns.h"
#include "server/jobs/memory_budget.h"
#include "server/service/limits.h"
#include "server/store/store.h"

namespace negpath::server {

// After any error, a parser is of no use.
class GraphParser {
 public:
  // `memory`, unless null, grows with the graph and must outlive the parser.
  static absl::StatusOr<GraphParser> Create(const v1::Upload& upload, const Limits& limits,
                                            MemoryBudget::Reservation* memory);

  bool reads_file() const { return std::holds_alternative<GraphReader>(builder_); }

  // As in Upload.offset.
  int64_t offset() const { return offset_; }

  // The first needs reads_file(), and the second needs the opposite.
  absl::Status Add(std::string_view block, const StopToken& stop = {});
  absl::Status Add(const v1::GraphColumns& columns);

  // Adds what the store holds of the upload `key` beyond offset().
  absl::Status CatchUp(store::Store& store, const store::Key& key, const StopToken& stop);

  absl::StatusOr<NamedGraph> Finish(const StopToken& stop = {}) &&;

 private:
  using Builder = std::variant<GraphReader, wire::GraphAssembler>;

  class CurrentStop;

  GraphParser(Builder builder, ReadOptions options, std::shared_ptr<CurrentStop> stop,
              MemoryBudget::Reservation* memory);

  absl::Status Reserve();
  absl::StatusOr<NamedGraph> FinishColumns();

  Builder builder_;
  ReadOptions options_;
  std::shared_ptr<CurrentStop> stop_;
  MemoryBudget::Reservation* memory_;
  int64_t offset_ = 0;
};

absl::StatusOr<NamedGraph> ParseInlineGraph(const v1::InlineGraph& graph, const Limits& limits,
                                            MemoryBudget::Reservation& memory,
                                            const StopToken& stop = {});

// Parses bytes that the server stored itself; DATA_LOSS if they are no such message.
absl::Status ParseStored(const std::string& bytes, google::protobuf::MessageLite& message);

}  // namespace negpath::server

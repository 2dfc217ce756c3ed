// Graphs to and from the wire, as packed columns or as rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/graph/named_graph.h"
#include "negpath/v1/graph.pb.h"

namespace negpath::wire {

// A streamed message is closed once it may hold kChunkBytes. Its last row adds at most two names,
// so it stays under 1 MiB.
inline constexpr size_t kChunkBytes = size_t{768} << 10;

v1::GraphShape ShapeOf(const NamedGraph& graph);

void SetMeaning(const Meaning& meaning, v1::GraphShape& shape);
Meaning MeaningOf(const v1::GraphShape& shape);

// Long clauses are cut short and a long list is thinned, so that a reading takes under 128 KiB.
v1::Reading ToProto(const Reading& reading);
Reading FromProto(const v1::Reading& message);

absl::Status CheckVertexName(const std::string& name);

// INVALID_ARGUMENT names the limit that `shape` passes, or the field that makes no sense.
absl::Status CheckShape(const v1::GraphShape& shape, const ReadLimits& limits = {});

// Hands the edges and names of `graph` to `send` in pieces, the same ones each time, until `send`
// fails. Its origin stays behind.
absl::Status EncodeGraph(const NamedGraph& graph,
                         const std::function<absl::Status(v1::GraphColumns&)>& send);

// The inverse of EncodeGraph. Memory follows what has arrived, not what the shape claims.
// All errors are INVALID_ARGUMENT, after which the assembler is of no use.
class GraphAssembler {
 public:
  // `shape` must pass CheckShape.
  explicit GraphAssembler(v1::GraphShape shape) : shape_(std::move(shape)) {}

  absl::Status Add(const v1::GraphColumns& columns);

  // The peak through Finish, for what has arrived so far.
  uint64_t MemoryBytes() const;

  absl::StatusOr<NamedGraph> Finish() &&;

 private:
  absl::Status AddEdges(const v1::GraphColumns& columns);
  absl::Status AddNames(const v1::GraphColumns& columns);

  v1::GraphShape shape_;
  EdgeList edges_;
  NameTable names_;
};

// INVALID_ARGUMENT names the row at fault.
absl::StatusOr<NamedGraph> FromProto(const v1::EdgeRows& rows);

// Reads an assembled graph's edges as a file's rows would be read: as rates, or both ways.
absl::StatusOr<NamedGraph> RereadAsRows(const NamedGraph& columns, const ReadOptions& options);

}  // namespace negpath::wire

// What a question will take, and whether a server may try it.
#pragma once

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "core/engine/options.h"
#include "core/formats/request.h"
#include "core/graph/vertex_names.h"
#include "negpath/v1/graph.pb.h"
#include "negpath/v1/question.pb.h"
#include "server/service/graphs.h"
#include "server/service/limits.h"

namespace negpath::server {

// Work of at most this cost takes a fraction of a second, and has threads of its own.
inline constexpr int64_t kMaxSmallCost = 250'000;

struct Plan {
  // INVALID_ARGUMENT if no graph of this shape can be asked the question.
  static absl::StatusOr<Plan> For(const v1::Question& question, const v1::SolveOptions& options,
                                  const v1::GraphShape& shape, const Limits& limits);

  // `memory_bytes` and more, if the graph turns out to have long names, numbers or lines. Each step
  // of a walk holds a copy of its own.
  uint64_t MemoryBytesOn(const LoadedGraph& loaded) const;

  Request request;
  SolveOptions options;
  // As in AskEstimate, and the steps of the paths to further targets.
  int64_t cost = 0;
  // For the sources and targets, which a call holds even while it waits.
  uint64_t question_bytes = 0;
  // In all. That counts the graph, since the cache may drop it meanwhile.
  uint64_t memory_bytes = 0;
  // The least that all distances from several sources take on the wire. 0 for any other result,
  // whose size is not known until it is found.
  uint64_t matrix_bytes = 0;
};

// The INVALID_ARGUMENT that Ask would give for a vertex or a diameter, without the graph.
absl::Status CheckNames(const Request& request, const VertexNames& names, int scale);

// RESOURCE_EXHAUSTED if a job may not store a result of this size.
absl::Status CheckResultSize(uint64_t bytes, const Limits& limits);
// Knows that error by its code and message alone, which are all that the store keeps.
bool IsResultTooLarge(const absl::Status& error);

// As metrics and logs spell them.
std::string BackendLabel(BackendKind backend);
std::string BackendLabel(const v1::SolveOptions& options);

}  // namespace negpath::server

// Questions and options to and from the wire.
#pragma once

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/engine/options.h"
#include "core/formats/query.h"
#include "core/formats/read_options.h"
#include "core/formats/request.h"
#include "negpath/v1/graph.pb.h"
#include "negpath/v1/question.pb.h"

namespace negpath::wire {

// Leaves room for a small graph in the 4 MiB that a server takes in one message.
inline constexpr size_t kMaxQuestionBytes = size_t{3} << 20;
// A Job repeats its question, and must stay under 1 MiB.
inline constexpr size_t kMaxJobQuestionBytes = size_t{512} << 10;

// UNIMPLEMENTED names the first field or enum value, at any depth, that is set in `request` and
// that this version would otherwise ignore. The conversions below rely on this check.
absl::Status CheckSupported(const google::protobuf::Message& request);

v1::Question ToProto(const Request& request);
// Whether the request makes sense is for CheckRequest to say.
absl::StatusOr<Request> RequestOf(const v1::Question& question);

// The inverse of ToRequest. This and FromProto are UNIMPLEMENTED for what no Query can ask.
absl::StatusOr<Query> QueryOf(const Request& request);
v1::Question ToProto(const Query& query);
absl::StatusOr<Query> FromProto(const v1::Question& question);

// Tokens, callbacks and pointers stay behind.
v1::SolveOptions ToProto(const SolveOptions& options);
SolveOptions FromProto(const v1::SolveOptions& options);

// Limits, threads and the token stay behind: they are the reader's own.
v1::ReadOptions ToProto(const ReadOptions& options);
absl::StatusOr<ReadOptions> FromProto(const v1::ReadOptions& options);

}  // namespace negpath::wire

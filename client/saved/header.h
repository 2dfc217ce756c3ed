// What a saved result says that it answers.
#pragma once

#include "absl/status/statusor.h"
#include "client/saved/json_rows.h"
#include "core/formats/result.h"

namespace negpath::saved {

// From the result's "question".
absl::StatusOr<ResultHeader> ReadQuestion(const NamedGraph& graph, const JsonRow& question);

// For a result without one, whose `outer` object is its only finding.
absl::StatusOr<ResultHeader> InferQuestion(const NamedGraph& graph, const JsonRow& outer);

// FAILED_PRECONDITION, naming the flag, if `outer` tells of weights that were read another way.
absl::Status CheckReading(const Meaning& meaning, int scale, const JsonRow& outer);

}  // namespace negpath::saved

// Edits of a graph to and from the wire.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/update/edit.h"
#include "negpath/v1/service.pb.h"

namespace negpath::wire {

// With these, a response fits the 4 MiB that clients accept by default.
inline constexpr size_t kMaxEdits = 100'000;
inline constexpr size_t kMaxCycleBytes = size_t{3} << 20;

// INVALID_ARGUMENT names an edit whose text is not UTF-8, which no message can carry.
absl::Status AddEdits(std::span<const Edit> edits, v1::UpdateGraphRequest& request);

// INVALID_ARGUMENT names an edit that says nothing, or the limit on their number.
absl::StatusOr<std::vector<Edit>> EditsOf(const v1::UpdateGraphRequest& request);

v1::GraphShape ToProto(const EditedShape& shape);

// Leaves `graph` to the caller.
v1::UpdateGraphResponse ToProto(const EditOutcome& outcome);
absl::StatusOr<EditOutcome> OutcomeOf(const v1::UpdateGraphResponse& response);

}  // namespace negpath::wire

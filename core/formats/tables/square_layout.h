// Recognises a square table, whose cell in row u and column v is the weight of the edge u -> v.
#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/sample.h"

namespace negpath {

// A table with labels both above and beside it. Unless `labels_must_match`, some may be wrong: it
// is still a table, and its reader says which.
std::optional<Layout> FindLabelledSquare(const SplitSample& split, const ReadOptions& options,
                                         bool labels_must_match = false);

// A table with labels on one side or none, perhaps after its size. `rows` follow the titles, and
// must not be empty. INVALID_ARGUMENT if they may as well be a list of edges.
absl::StatusOr<std::optional<Layout>> FindOtherSquare(SampleRows rows, bool complete,
                                                      const ReadOptions& options);

}  // namespace negpath

// Recognises a list that starts with its numbers of vertices and edges, as textbooks have them.
#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/sample.h"

namespace negpath {

// Empty unless `rows` start with the numbers of vertices and edges. They must not be empty.
absl::StatusOr<std::optional<Layout>> FindCountedList(SampleRows rows, const ReadOptions& options);

// The first row, if it would do as the counts of the others, perhaps with a source after them.
std::optional<ListCounts> PossibleCounts(SampleRows rows);

}  // namespace negpath

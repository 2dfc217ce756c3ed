// Edits as people write them; docs/updates.md has the forms. Errors are INVALID_ARGUMENT.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/update/edit.h"

namespace negpath {

// One CSV record: an edge's id or its two ends, and then a weight unless the edge is removed.
absl::StatusOr<Edit> ParseEdit(Edit::Action action, std::string_view text);

struct EditTable {
  std::vector<Edit> edits;
  // Where each edit starts, from 1.
  std::vector<uint64_t> lines;
};

// CSV with the heading `action`, and any of `edge`, `from`, `to` and `weight`. Errors name the
// line.
absl::StatusOr<EditTable> ParseEditTable(std::string_view text);

}  // namespace negpath

// Reads the rows of a square table. A vacant cell is no edge, and neither is a diagonal one that
// changes nothing: a cost of 0 or a rate of 1.
#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "core/formats/tables/row_reader.h"

namespace negpath {

// INVALID_ARGUMENT, with the cause alone, if the table is too large or its labels are bad.
absl::StatusOr<std::unique_ptr<RowReader>> MakeSquareRows(const Layout& layout,
                                                          const ReadOptions& options);

}  // namespace negpath

// Finds the columns of a list that has no header, from what its rows hold.
#pragma once

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/sample.h"
#include "core/graph/named_graph.h"

namespace negpath {

// They are from, to and weight, or a pair with its bid and ask, unless flags give other numbers.
// `rows` must not be empty. INVALID_ARGUMENT has the cause alone.
absl::StatusOr<Layout> LayOutBareColumns(SampleRows rows, const ReadOptions& options);

// A title such as "Roads in 2024", or unknown headings above unweighted edges, reads as an edge. It
// shows only in that no other edge has its ends. `graph` must come from a list without a header.
void WarnIfFirstRowStandsApart(NamedGraph& graph);

// Whether the rows start with 0, 1, 2, ... or with 1, 2, 3, ... in this column.
bool CountsRows(SampleRows rows, size_t column);

}  // namespace negpath

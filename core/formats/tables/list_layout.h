// The layouts of tables that have one edge or one quote to a row. Each leaves the separator and the
// style of numbers to the caller, and gives any list of edges the format kCsv.
#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/sample.h"
#include "core/formats/tables/strict.h"

namespace negpath {

Layout LayOutStrictList(const StrictList& list, const ReadOptions& options);

// Empty unless some row has a heading for every column that is needed, and no edge stands above it.
std::optional<Layout> FindKnownHeader(const SplitSample& split, const ReadOptions& options);

// For a list whose header is a comment, is incomplete or is missing. `rows` must not be empty.
absl::StatusOr<Layout> LayOutList(const Sample& sample, SampleRows rows,
                                  const ReadOptions& options);

// Records that `titles` were passed over.
void NoteTitles(SampleRows titles, Layout& layout);
// The same as a warning, where they might have been edges.
void WarnOfTitles(SampleRows titles, Layout& layout);

// Whether a comment such as "# from,to,weight" stands above `rows`, which must not be empty.
bool IsUnderUsualHeader(const Sample& sample, SampleRows rows);

}  // namespace negpath

// Recognises files that leave nothing to guess. Such a file is read by these rules alone, whatever
// else its titles, comments or names resemble. Stores keep uploads as they came, so a change to
// these rules would change stored graphs.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/formats/read_options.h"
#include "core/formats/tables/csv_columns.h"
#include "core/formats/tables/sample.h"

namespace negpath {

// Titles of one field and # comments; a header, perhaps as such a comment, whose headings are the
// usual ones or those chosen; and then only rows that have two names and a decimal in its columns.
struct StrictList {
  std::vector<SampleRow> titles;
  bool has_doubtful_title = false;
  SampleRow header;
  CsvColumns columns;
  // Its first rows, from the header on if that is no comment.
  SplitSample split;
  size_t edges = 0;
};

std::optional<StrictList> FindStrictList(const Sample& sample, const ReadOptions& options);

struct StrictFile {
  Format format;
  size_t edges;
};

// Empty unless `head` starts a StrictList or faultless DIMACS, and `options` allow that format.
// Unless it is `complete`, its last line may be cut short.
std::optional<StrictFile> FindStrictFile(std::string_view head, bool complete,
                                         const ReadOptions& options);

}  // namespace negpath

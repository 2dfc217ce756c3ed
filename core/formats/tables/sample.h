// The first lines of a table, split into rows by one separator or another to see which fits.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/parser.h"
#include "core/formats/tables/csv_record.h"

namespace negpath {

inline constexpr size_t kMostSampleRows = 256;

// Whether `line` starts with #, or with % or // and a space. Others that start with % or // may be
// comments too, but only a table's layout tells.
bool IsRemark(std::string_view line);

// Whether `line` only frames a table, as |---|---| and ``` do.
bool IsRule(std::string_view line);

// Whether `cell` is blank or a dash, which in a square table means no edge.
bool IsVacant(std::string_view cell);

struct SampleRow {
  CsvRecord fields;
  // Its lines are those from `line` up to `end_line`, counted from 0.
  size_t line = 0;
  size_t end_line = 0;

  size_t width() const { return fields.filled_size(); }
  bool HasNumber() const;
};

// Gives an error the line of `row`.
template <typename T>
absl::StatusOr<T> AtRow(const SampleRow& row, absl::StatusOr<T> result) {
  if (!result.ok()) return AtLine(row.line + 1, result.status());
  return result;
}

using SampleRows = std::span<const SampleRow>;

struct SplitSample {
  char separator = ',';
  // Without comments, empty rows and rows that do not parse.
  std::vector<SampleRow> rows;
  // Whether these are all the rows of the file.
  bool complete = false;
};

class Sample {
 public:
  // `text` is whole lines, and must outlive the sample.
  Sample(std::string_view text, bool complete);

  const std::vector<std::string_view>& lines() const { return lines_; }
  // Whether these are all the lines of the file.
  bool complete() const { return complete_; }

  // What a spreadsheet's first line sep=X names, or 0.
  char named_separator() const { return named_separator_; }

  SplitSample Split(char separator) const;

 private:
  std::vector<std::string_view> lines_;
  bool complete_;
  char named_separator_ = 0;
  size_t first_line_ = 0;
};

// The split by which most rows look like edges. Of equals, the first. `splits` must not be empty.
const SplitSample& BestSplit(std::span<const SplitSample> splits);

// The number of fields that most rows fill.
size_t UsualWidth(SampleRows rows);

}  // namespace negpath

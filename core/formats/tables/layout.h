// Works out from a table's first lines what kind it is, and where its parts are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/csv_columns.h"
#include "core/formats/tables/number_style.h"
#include "core/formats/tables/sample.h"

namespace negpath {

inline bool IsTableFormat(Format format) {
  return format == Format::kCsv || format == Format::kTsv || format == Format::kEdgeList ||
         format == Format::kCountedList || format == Format::kSquareTable ||
         format == Format::kBidAsk;
}

// What a list says of itself before its edges.
struct ListCounts {
  uint64_t vertices = 0;
  uint64_t edges = 0;
  // Whether the vertices are numbers up to `vertices`, and not names.
  bool numbered = true;
  // The least of them, if the edges leave that open.
  uint32_t usual_first = 1;
};

struct SquareShape {
  size_t size = 0;
  // Empty if the columns have no labels.
  std::vector<std::string> column_labels;
  bool row_labels = false;
  // Between spaces, a blank cell is no field at all.
  bool omits_diagonal = false;
};

struct Layout {
  Format format = Format::kCsv;
  char separator = ',';
  // The lines before the first row: titles, counts and the header.
  size_t preamble_lines = 0;
  bool has_header = false;
  // For a square table, `weight` is the last column.
  CsvColumns columns;
  NumberStyle numbers;

  // For kCountedList.
  ListCounts counts;
  // For a list without a header: its first row, if that may be its counts and no edge.
  std::optional<ListCounts> possible_counts;
  // For an edge list of NetworkX: the key of the weight in each row's dictionary.
  std::string attribute;
  // For kSquareTable.
  SquareShape square;

  Reading reading;
};

// INVALID_ARGUMENT names the line, and the flag that settles what is in doubt.
absl::StatusOr<Layout> FindLayout(const Sample& sample, const ReadOptions& options);

}  // namespace negpath

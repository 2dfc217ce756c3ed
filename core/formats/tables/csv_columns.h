// Finds the columns of a list of edges or of quotes, by their headings or by their numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/csv_record.h"

namespace negpath {

inline constexpr size_t kNoColumn = SIZE_MAX;

struct CsvColumns {
  // The same column if it holds pairs such as EUR/USD.
  size_t from = 0;
  size_t to = 0;
  // For quotes, the bid. kNoColumn if every edge has the default weight.
  size_t weight = 0;
  // Up to the last column that has a heading.
  size_t count = 0;
  size_t ask = kNoColumn;
};

// Whether `row` has a field for every column, and only empty ones beyond.
inline bool FitsColumns(const CsvRecord& row, const CsvColumns& columns) {
  return row.size() >= columns.count && row.filled_size() <= columns.count;
}

// INVALID_ARGUMENT, with the flag that settles it, if a column is missing or in doubt.
absl::StatusOr<CsvColumns> FindColumns(const CsvRecord& header, const ReadOptions& options);

enum class EdgePart { kFrom, kTo, kWeight };

// How a heading fits: by one of its words, as a rarer name, or as a usual one.
inline constexpr int kRankByWord = 1;
inline constexpr int kRankRarer = 2;
inline constexpr int kRankUsual = 3;

// One of the above, or 0 if `heading` is no name for that part of an edge.
int RankOfHeading(std::string_view heading, EdgePart part, WeightKind weights);

// Whether `row` has usual headings for both ends of an edge.
bool HasEndHeadings(const CsvRecord& row);

// Whether `row` has one of the usual headings, and not just a rarer one, for from, to and weight.
bool HasUsualHeadings(const CsvRecord& row);

// The column that a flag gives by its number from 1, if it does.
std::optional<size_t> ColumnByNumber(std::string_view flag, size_t count);

// The columns in use, each with what facts call it, such as "weight column".
std::vector<std::pair<const char*, size_t>> RolesOf(const CsvColumns& columns);

absl::Status CheckDistinct(const CsvColumns& columns);

}  // namespace negpath

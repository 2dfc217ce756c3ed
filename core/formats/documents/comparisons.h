// Reads a line of difference constraints, such as "b >= a + 5" or "1 <= b - a <= 5", into
// comparisons of one form.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace negpath {

// The most lines that may stand above the first constraint, besides comments.
inline constexpr int kMostTitleLines = 5;

// plus - minus <= bound, or = bound. A variable that is absent stands for zero.
struct Comparison {
  std::optional<std::string> plus;
  std::optional<std::string> minus;
  // As ParseNumber takes it.
  std::string bound;
  bool equal = false;
  // The variables were written in the order minus, plus.
  bool minus_first = false;
};

// Empty for a comment. INVALID_ARGUMENT has the cause alone, with advice where there is some.
absl::StatusOr<std::vector<Comparison>> ParseComparisons(std::string_view line, bool decimal_comma);

// A line with nothing but blanks, separators, a label or a comment.
bool HoldsNoConstraint(std::string_view line);

// Whether the line has a sign of comparison at all.
bool HasComparison(std::string_view line);

// Whether the line is meant as a constraint rather than as a table's row, though it may be wrong.
bool LooksLikeConstraint(std::string_view line);

}  // namespace negpath

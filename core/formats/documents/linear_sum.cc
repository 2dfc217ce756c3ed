#include "core/formats/documents/linear_sum.h"

#include <algorithm>
#include <optional>

#include "core/base/status_macros.h"
#include "core/formats/numbers/number.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

using Terms = std::vector<LinearSum::Term>;

// The terms of left - right, or of right - left.
Terms Subtracted(const Terms& left, const Terms& right, bool reversed) {
  Terms terms;
  for (const auto& [text, negative] : left) terms.push_back({text, negative != reversed});
  for (const auto& [text, negative] : right) terms.push_back({text, negative == reversed});
  return terms;
}

absl::StatusOr<std::string> ExactTotal(const Terms& numbers) {
  if (numbers.size() == 1)
    return std::string(numbers[0].negative ? "-" : "").append(numbers[0].text);
  Decimal total;
  for (const auto& [text, negative] : numbers) {
    const absl::StatusOr<Decimal> term = ParseDecimal(text);
    const int scale = term.ok() ? std::max(total.scale, term->scale) : 0;
    const std::optional<Int128> before = ToUnits(total, scale);
    const std::optional<Int128> units = term.ok() ? ToUnits(*term, scale) : std::nullopt;
    if (!before || !units ||
        __builtin_add_overflow(*before, negative ? -*units : *units, &total.units) ||
        total.units < -kInt128Max) {
      return BadInput(Quote(text),
                      " cannot be added exactly to the other numbers; write one number");
    }
    total.scale = scale;
  }
  return FormatDecimal(total.units, total.scale);
}

}  // namespace

absl::Status LinearSum::AddNumber(std::string_view number, std::string_view written,
                                  bool negative) {
  numbers.push_back({number, negative});
  absl::Status status = ParseNumber(number).status();
  if (status.ok()) return status;
  if (number.find(',') != std::string_view::npos) {
    return BadInput(Quote(written), " has a point, though --decimal-mark is a comma");
  }
  if (Lowercase(number) == "nan") return status;
  return BadInput(status.message(), "; a constraint has no factors or units, and a name that ",
                  "starts with a digit needs quotes");
}

absl::StatusOr<Comparison> Compare(const LinearSum& left, const LinearSum& right, bool at_least,
                                   bool equal) {
  const Terms numbers = Subtracted(right.numbers, left.numbers, at_least);
  const std::string_view hyphenated = left.hyphenated.empty() ? right.hyphenated : left.hyphenated;
  if (!hyphenated.empty() && numbers.size() > 1) {
    return BadInput(Quote(hyphenated), " may be a name or a difference; quote it, or put blanks ",
                    "around the minus");
  }
  const Terms variables = Subtracted(left.variables, right.variables, at_least);
  if (variables.empty()) {
    return BadInput("the constraint has no variable; quote a name that is a number");
  }
  if (variables.size() > 2) {
    return BadInput("a difference constraint has at most two variables, and this has ",
                    variables.size(), "; quote a name that has a hyphen");
  }
  Comparison comparison = {.equal = equal, .minus_first = variables[0].negative};
  for (const auto& [name, negative] : variables) {
    std::optional<std::string>& place = negative ? comparison.minus : comparison.plus;
    if (place) {
      return BadInput("this bounds the sum of ", Quote(*place), " and ", Quote(name),
                      ", and only a difference can be bounded");
    }
    place = name;
  }
  NEGPATH_ASSIGN_OR_RETURN(comparison.bound, ExactTotal(numbers));
  return comparison;
}

}  // namespace negpath

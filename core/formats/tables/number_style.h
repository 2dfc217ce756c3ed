// Numbers as spreadsheets spell them: with a decimal point or comma, and with grouped thousands.
//
// Most spellings say themselves which mark is which: 0,5 and 1.234,5 and 1,234,567. One such as
// 1.234 does not. It is read as the file's first rows suggest, and refused if they leave a doubt.
// A later number that shows the suggestion wrong is refused too.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/numbers/number.h"

namespace negpath {

// Digits alone. Saturates at UINT64_MAX.
std::optional<uint64_t> ParseCardinal(std::string_view text);

// Whether `text` is a number in any style, an infinity or NaN.
bool LooksNumeric(std::string_view text);

class NumberStyle {
 public:
  NumberStyle() = default;
  // `chosen` is the decimal mark that a flag gives, or 0. `cells` are some of the file's numbers.
  NumberStyle(char chosen, char separator, std::span<const std::string_view> cells);

  // The result may view `scratch`. INVALID_ARGUMENT starts with the quoted text.
  absl::StatusOr<Number> Parse(std::string_view text, std::string& scratch) const;

  // Whether `mark`, alone in a number, is the decimal mark. `may_group` says that it stands where a
  // thousands separator would.
  bool IsDecimal(char mark, bool may_group) const {
    if (!may_group) return mark != not_decimal_;
    return (mark == '.' ? point_ : comma_) == Use::kDecimal;
  }

  bool has_decimal_comma() const { return has_decimal_comma_; }

 private:
  enum class Use { kDecimal, kGrouping, kUnknown };

  char chosen_ = 0;
  // The marks that a flag or the first rows rule out for each use, or 0.
  char not_decimal_ = 0;
  char not_grouping_ = 0;
  // What each mark means in a number such as 1.234.
  Use point_ = Use::kDecimal;
  Use comma_ = Use::kUnknown;
  bool has_decimal_comma_ = false;
};

}  // namespace negpath

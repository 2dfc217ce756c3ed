// A weight as a file spells it: a decimal of any length, or an infinity.
#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/decimal.h"

namespace negpath {

struct Number {
  enum class Kind {
    kDecimal,  // `value`.
    kLong,     // `text`, which has more digits or a larger exponent than a Decimal holds.
    kInfinite,
  };

  static Number Of(Decimal value) { return {.value = value}; }

  Kind kind = Kind::kDecimal;
  Decimal value = {};
  // A view of what was parsed.
  std::string_view text = {};
};

// Reads what ParseDecimal does, with up to 400 digits and an exponent of up to 400, and "inf",
// "infinity" or the sign for it, in any letter case and with either sign. INVALID_ARGUMENT quotes
// any other text, NaN included.
absl::StatusOr<Number> ParseNumber(std::string_view text);

// As Origin::numbers has it. The number must be finite.
std::string CanonicalText(const Number& number);

}  // namespace negpath

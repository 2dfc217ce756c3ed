#include "core/formats/numbers/number.h"

#include <cstdlib>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/formats/numbers/exact.h"
#include "core/formats/numbers/spelling.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Room for any double, as programs print them.
constexpr int kMostDigits = 400;
constexpr int kLargestExponent = 400;

}  // namespace

absl::StatusOr<Number> ParseNumber(std::string_view text) {
  const absl::StatusOr<Decimal> decimal = ParseDecimal(text);
  if (decimal.ok()) return Number::Of(*decimal);

  const std::optional<Spelling> spelling = Spelling::Of(text);
  if (!spelling) {
    TakeSign(text);
    const std::string word = Lowercase(text);
    if (word != "inf" && word != "infinity" && word != "\u221e") return decimal.status();
    return Number{.kind = Number::Kind::kInfinite};
  }
  if (spelling->whole.size() + spelling->fraction.size() > kMostDigits) {
    return absl::InvalidArgumentError(
        absl::StrCat(Quote(text), " has too many digits; the limit is ", kMostDigits));
  }
  if (std::abs(spelling->exponent) > kLargestExponent) {
    return absl::InvalidArgumentError(absl::StrCat(
        Quote(text), spelling->exponent > 0 ? " is too large" : " has too many decimal places",
        "; the limit on an exponent is ", kLargestExponent));
  }
  return Number{.kind = Number::Kind::kLong, .text = text};
}

std::string CanonicalText(const Number& number) {
  if (number.kind == Number::Kind::kLong) return Exact::Parse(number.text).Format();
  return FormatDecimal(number.value.units, number.value.scale);
}

}  // namespace negpath

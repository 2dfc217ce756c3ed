#include "core/formats/numbers/spelling.h"

#include <algorithm>

#include "core/formats/text.h"

namespace negpath {
namespace {

std::string_view TakeDigits(std::string_view& text) {
  size_t length = 0;
  while (length < text.size() && text[length] >= '0' && text[length] <= '9') ++length;
  const std::string_view digits = text.substr(0, length);
  text.remove_prefix(length);
  return digits;
}

// Zero if there is none, nullopt if it is malformed. Saturates far beyond any exponent that fits.
std::optional<int64_t> TakeExponent(std::string_view& text) {
  if (!TakePrefix(text, "e") && !TakePrefix(text, "E")) return 0;
  const bool negative = TakeSign(text);
  const std::string_view digits = TakeDigits(text);
  if (digits.empty()) return std::nullopt;
  int64_t exponent = 0;
  for (const char digit : digits)
    exponent = std::min(exponent * 10 + (digit - '0'), INT64_MAX / 16);
  return negative ? -exponent : exponent;
}

}  // namespace

bool TakeSign(std::string_view& text) {
  if (TakePrefix(text, "-") || TakePrefix(text, "\u2212")) return true;
  TakePrefix(text, "+");
  return false;
}

std::optional<Spelling> Spelling::Of(std::string_view text) {
  const bool negative = TakeSign(text);
  const std::string_view whole = TakeDigits(text);
  const std::string_view fraction = TakePrefix(text, ".") ? TakeDigits(text) : "";
  const std::optional<int64_t> exponent = TakeExponent(text);
  if ((whole.empty() && fraction.empty()) || !exponent || !text.empty()) return std::nullopt;
  return Spelling{negative, whole, fraction, *exponent};
}

}  // namespace negpath

#include "core/formats/decimal.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "absl/strings/str_cat.h"
#include "core/formats/numbers/spelling.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr std::array<Int128, kMaxScale + 1> kPowersOfTen = [] {
  std::array<Int128, kMaxScale + 1> powers = {1};
  for (int i = 1; i <= kMaxScale; ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

// Multiplies by 10^places, unless that overflows.
bool ShiftLeft(Int128& units, int64_t places) {
  if (units == 0) return true;
  return places <= kMaxScale && !__builtin_mul_overflow(units, kPowersOfTen[places], &units);
}

// The value units * 10^zeros. Trailing zeros are only counted, so 1.000... fits at any length.
struct Significand {
  bool Append(std::string_view digits) {
    for (const char digit : digits) {
      ++zeros;
      if (digit == '0') continue;
      if (!ShiftLeft(units, zeros) || __builtin_add_overflow(units, digit - '0', &units)) {
        return false;
      }
      zeros = 0;
    }
    return true;
  }

  Int128 units = 0;
  int64_t zeros = 0;
};

}  // namespace

absl::StatusOr<Decimal> ParseDecimal(std::string_view text) {
  const auto refuse = [text](const char* cause) {
    return absl::InvalidArgumentError(absl::StrCat(Quote(text), cause));
  };
  const std::optional<Spelling> spelling = Spelling::Of(text);
  if (!spelling) return refuse(" is not a number");
  const auto& [negative, whole, fraction, exponent] = *spelling;

  Significand value;
  if (!value.Append(whole) || !value.Append(fraction)) return refuse(" has too many digits");
  if (value.units == 0) return Decimal{};
  const int64_t shift = exponent + value.zeros - static_cast<int64_t>(fraction.size());
  if (shift < -kMaxScale) return refuse(" has too many decimal places");
  if (shift > 0 && !ShiftLeft(value.units, shift)) return refuse(" is too large");
  return Decimal{negative ? -value.units : value.units,
                 static_cast<int>(std::max<int64_t>(-shift, 0))};
}

std::optional<Int128> ToUnits(Decimal value, int scale) {
  if (scale >= value.scale) {
    return ShiftLeft(value.units, scale - value.scale) ? std::optional(value.units) : std::nullopt;
  }
  const Int128 divisor = kPowersOfTen[value.scale - scale];
  return value.units % divisor == 0 ? std::optional(value.units / divisor) : std::nullopt;
}

std::optional<Weight> ToWeight(Decimal value, int scale) {
  const std::optional<Int128> units = ToUnits(value, scale);
  if (!units || *units != static_cast<Weight>(*units)) return std::nullopt;
  return static_cast<Weight>(*units);
}

char* WriteDecimal(Int128 units, int scale, char* out) {
  const bool narrow = units == static_cast<int64_t>(units);
  if (scale == 0 && narrow) {
    return std::to_chars(out, out + kMaxDecimalLength, static_cast<int64_t>(units)).ptr;
  }
  std::string digits = narrow ? std::to_string(static_cast<int64_t>(units)) : ToString(units);
  if (units < 0) {
    *out++ = '-';
    digits.erase(0, 1);
  }
  const auto places = static_cast<size_t>(scale);
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  for (; scale > 0 && digits.back() == '0'; --scale) digits.pop_back();
  out = std::copy(digits.begin(), digits.end() - scale, out);
  if (scale > 0) *out++ = '.';
  return std::copy(digits.end() - scale, digits.end(), out);
}

std::string FormatDecimal(Int128 units, int scale) {
  std::array<char, kMaxDecimalLength> text;
  return {text.data(), WriteDecimal(units, scale, text.data())};
}

void ScaledWeights::AddIntegers(Buffer<Weight> weights) {
  for (const Weight weight : weights) {
    least_ = std::min(least_, weight);
    greatest_ = std::max(greatest_, weight);
  }
  if (weights_.empty()) {
    weights_ = std::move(weights);
  } else {
    weights_.insert(weights_.end(), weights.begin(), weights.end());
  }
}

absl::Status ScaledWeights::Add(Decimal value) {
  if (const auto weight = static_cast<Weight>(value.units);
      value.scale == scale_ && weight == value.units) {
    weights_.push_back(weight);
    least_ = std::min(least_, weight);
    greatest_ = std::max(greatest_, weight);
    return absl::OkStatus();
  }
  const int scale = std::max(scale_, value.scale);
  const std::optional<Weight> weight = ToWeight(value, scale);
  const std::optional<Weight> least = ToWeight({least_, scale_}, scale);
  const std::optional<Weight> greatest = ToWeight({greatest_, scale_}, scale);
  if (!weight || !least || !greatest) {
    const std::string text = FormatDecimal(value.units, value.scale);
    if (scale == 0) return absl::InvalidArgumentError(absl::StrCat(text, " does not fit 64 bits"));
    return absl::InvalidArgumentError(
        absl::StrCat(text, " and the weights before it do not all fit 64 bits with the ", scale,
                     " decimal places that they need; round the weights to fewer places"));
  }
  if (scale != scale_) {
    const Int128 factor = kPowersOfTen[scale - scale_];
    for (Weight& earlier : weights_) earlier = static_cast<Weight>(earlier * factor);
  }
  weights_.push_back(*weight);
  scale_ = scale;
  least_ = std::min(*least, *weight);
  greatest_ = std::max(*greatest, *weight);
  return absl::OkStatus();
}

}  // namespace negpath

#include "core/formats/numbers/exact.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/formats/numbers/spelling.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr int64_t kMostPaddingZeros = 40;

mpz_class TenTo(int64_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

// Exact, or one too many.
int64_t DigitCount(const mpz_class& value) {
  return static_cast<int64_t>(mpz_sizeinbase(value.get_mpz_t(), 10));
}

}  // namespace

Exact::Exact(mpz_class numerator, mpz_class denominator, int64_t exponent)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)), exponent_(exponent) {}

Exact Exact::Parse(std::string_view text) {
  const bool inverse = TakePrefix(text, "1/");
  const std::optional<Spelling> spelling = Spelling::Of(text);
  if (!spelling) return Exact();
  mpz_class digits(std::string(spelling->whole).append(spelling->fraction), 10);
  if (digits == 0) return Exact();
  const int sign = spelling->negative ? -1 : 1;
  const int64_t exponent = spelling->exponent - static_cast<int64_t>(spelling->fraction.size());
  return inverse ? Exact(sign, std::move(digits), -exponent) : Exact(sign * digits, 1, exponent);
}

Exact operator+(const Exact& a, const Exact& b) {
  const int64_t exponent = std::min(a.exponent_, b.exponent_);
  const Exact x = a.WithExponent(exponent);
  const Exact y = b.WithExponent(exponent);
  return {x.numerator_ * y.denominator_ + y.numerator_ * x.denominator_,
          x.denominator_ * y.denominator_, exponent};
}

Exact operator*(const Exact& a, const Exact& b) {
  return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_, a.exponent_ + b.exponent_};
}

Exact Exact::operator-() const { return {-numerator_, denominator_, exponent_}; }

Exact Exact::WithExponent(int64_t exponent) const {
  const mpz_class power = TenTo(std::abs(exponent_ - exponent));
  if (exponent < exponent_) return {numerator_ * power, denominator_, exponent};
  return {numerator_, denominator_ * power, exponent};
}

int64_t Exact::Magnitude() const {
  return DigitCount(numerator_) - DigitCount(denominator_) + exponent_;
}

int Exact::CompareToOne() const {
  // Far from 1, the power of ten may be too large to write out.
  if (std::abs(Magnitude()) > 2) return Magnitude() > 0 ? 1 : -1;
  const Exact plain = WithExponent(0);
  return std::clamp(cmp(plain.numerator_, plain.denominator_), -1, 1);
}

std::optional<Weight> Exact::Ceiling(int scale) const {
  const Exact scaled = WithExponent(-scale);
  mpz_class units;
  mpz_cdiv_q(units.get_mpz_t(), scaled.numerator_.get_mpz_t(), scaled.denominator_.get_mpz_t());
  return units.fits_slong_p() ? std::optional<Weight>(units.get_si()) : std::nullopt;
}

mpq_class Exact::ToFraction() const {
  const Exact plain = WithExponent(0);
  mpq_class fraction(plain.numerator_, plain.denominator_);
  fraction.canonicalize();
  return fraction;
}

Exact Exact::Cut(int digits) const {
  const Exact scaled = WithExponent(Magnitude() - digits - 2);
  Exact cut(scaled.numerator_ / scaled.denominator_, 1, scaled.exponent_);
  const mpz_class limit = TenTo(digits);
  for (; abs(cut.numerator_) >= limit; ++cut.exponent_) cut.numerator_ /= 10;
  return cut;
}

size_t Exact::Length() const { return DigitCount(numerator_) + DigitCount(denominator_); }

std::optional<Exact> Exact::ToDecimal(int digits) const {
  if (denominator_ == 1 && DigitCount(numerator_) <= digits) return *this;
  Exact cut = Cut(digits);
  if ((*this + -cut).Sign() != 0) return std::nullopt;
  return cut;
}

std::string Exact::Format() const {
  if (Sign() == 0) return "0";
  std::string text = mpz_class(abs(numerator_)).get_str();
  const int64_t whole = static_cast<int64_t>(text.size()) + exponent_;
  text.resize(text.find_last_not_of('0') + 1);
  const auto length = static_cast<int64_t>(text.size());

  const char* sign = Sign() < 0 ? "-" : "";
  if (whole < -kMostPaddingZeros || whole > length + kMostPaddingZeros) {
    return absl::StrCat(sign, text.substr(0, 1), length > 1 ? "." : "", text.substr(1), "e",
                        whole - 1);
  }
  if (whole >= length) return absl::StrCat(sign, text, std::string(whole - length, '0'));
  if (whole > 0) return absl::StrCat(sign, text.substr(0, whole), ".", text.substr(whole));
  return absl::StrCat(sign, "0.", std::string(-whole, '0'), text);
}

Exact RateAfterFee(std::string_view rate, std::string_view fee) {
  return Exact::Parse(rate) * (Exact(1) + -Exact::Parse(fee));
}

}  // namespace negpath

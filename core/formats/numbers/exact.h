// Arithmetic on the input's own numbers, with no rounding. Only this folder needs GMP.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/graph/ids.h"

namespace negpath {

// A fraction times a power of ten, which is kept apart so that a long product stays small.
class Exact {
 public:
  explicit Exact(int value = 0) : numerator_(value) {}

  // `text` is as in Origin::numbers. Any other text gives 0.
  static Exact Parse(std::string_view text);

  friend Exact operator+(const Exact& a, const Exact& b);
  friend Exact operator*(const Exact& a, const Exact& b);
  Exact operator-() const;

  int Sign() const { return sgn(numerator_); }
  // -1, 0 or 1. The number must be positive.
  int CompareToOne() const;

  // The least count of 10^-scale that is not below the number, if that fits.
  std::optional<Weight> Ceiling(int scale) const;
  mpq_class ToFraction() const;

  // The first `digits` significant digits, or all if there are fewer.
  Exact Cut(int digits) const;
  // At least the digits that the number takes to write as a fraction.
  size_t Length() const;
  // The number as a decimal, if one of at most `digits` significant digits holds it.
  std::optional<Exact> ToDecimal(int digits) const;
  // For a decimal: its shortest spelling, with an exponent only in place of very many zeros.
  std::string Format() const;

 private:
  Exact(mpz_class numerator, mpz_class denominator, int64_t exponent);

  // The fraction for the number over 10^exponent.
  Exact WithExponent(int64_t exponent) const;
  // The number's base-10 logarithm, give or take 2.
  int64_t Magnitude() const;

  mpz_class numerator_;
  mpz_class denominator_ = 1;  // Positive.
  int64_t exponent_ = 0;
};

// rate * (1 - fee). An empty fee is 0.
Exact RateAfterFee(std::string_view rate, std::string_view fee);

}  // namespace negpath

// Decimal text to scaled integers and back, with no rounding in either direction.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/buffer.h"
#include "core/base/int128.h"
#include "core/graph/ids.h"

namespace negpath {

// The most decimal places that a number, and so a graph, may have.
inline constexpr int kMaxScale = 38;

// The number units / 10^scale, with `scale` in [0, kMaxScale].
struct Decimal {
  Int128 units = 0;
  int scale = 0;
};

// Reads forms such as -12, +5, 0.25, .5, 3. and 1e-3, and the Unicode minus sign, into the least
// scale that holds the value. INVALID_ARGUMENT quotes any other text, or a number too long to hold.
absl::StatusOr<Decimal> ParseDecimal(std::string_view text);

// `value` as a count of 10^-scale, if that is whole and fits.
std::optional<Int128> ToUnits(Decimal value, int scale);
// The same, if it also fits a weight.
std::optional<Weight> ToWeight(Decimal value, int scale);

// The shortest exact spelling without an exponent, such as 3 or -0.25.
std::string FormatDecimal(Int128 units, int scale);

// The same, written at `out`, which must have room for kMaxDecimalLength. Returns the end.
inline constexpr int kMaxDecimalLength = 42;
char* WriteDecimal(Int128 units, int scale, char* out);

// Collects decimals as weights of one scale: the least that holds them all. Amortised O(1) each.
class ScaledWeights {
 public:
  // INVALID_ARGUMENT, and no change, if no one scale fits `value` and the others into 64 bits.
  absl::Status Add(Decimal value);
  // Only while the scale is 0.
  void AddIntegers(Buffer<Weight> weights);

  int scale() const { return scale_; }
  Buffer<Weight> Take() && { return std::move(weights_); }

 private:
  Buffer<Weight> weights_;
  int scale_ = 0;
  Weight least_ = 0;
  Weight greatest_ = 0;
};

}  // namespace negpath

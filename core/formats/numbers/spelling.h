// The syntax of a decimal number, apart from its value.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace negpath {

// The number whole.fraction * 10^exponent. The views are runs of ASCII digits, not both empty.
struct Spelling {
  // Empty if `text` is not a number.
  static std::optional<Spelling> Of(std::string_view text);

  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  int64_t exponent = 0;
};

// Removes a leading sign, and says whether it was a minus.
bool TakeSign(std::string_view& text);

}  // namespace negpath

// Counts in messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace negpath {

// "1 edge" or "2 edges". `many` is for a plural that does not just add an s.
inline std::string Counted(uint64_t count, std::string_view one, std::string_view many = {}) {
  std::string text = std::to_string(count) + " ";
  if (count == 1) return text.append(one);
  return many.empty() ? text.append(one).append("s") : text.append(many);
}

}  // namespace negpath

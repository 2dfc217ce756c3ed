// Compares strings that are mostly short and equal, as a hash table's candidates are.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace negpath {

// The eight bytes at `bytes`, in the machine's order.
inline uint64_t LoadWord(const char* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof(word));
  return word;
}

// Unlike memcmp, this is no call, and it touches no cache line beyond the strings' own.
inline bool IsSameText(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  uint64_t difference = 0;
  if (a.size() < 8) {
    for (size_t i = 0; i < a.size(); ++i) difference |= static_cast<uint8_t>(a[i] ^ b[i]);
    return difference == 0;
  }
  const size_t last = a.size() - 8;
  for (size_t i = 0; i < last; i += 8) difference |= LoadWord(&a[i]) ^ LoadWord(&b[i]);
  return difference == 0 && LoadWord(&a[last]) == LoadWord(&b[last]);
}

}  // namespace negpath

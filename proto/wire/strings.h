// Users' text as a Protobuf string, which holds only UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/formats/text.h"

namespace negpath::wire {

// UTF-8 stays as it is. A command line or a file can hold anything else, which gets escapes.
inline std::string AsUtf8(std::string_view text) {
  return IsUtf8(text) ? std::string(text) : Printable(text);
}

// The same, cut between characters and ended with "..." if it takes over `max_bytes`.
inline std::string Clipped(std::string_view text, size_t max_bytes) {
  std::string clipped = AsUtf8(text);
  if (clipped.size() <= max_bytes) return clipped;
  size_t end = max_bytes - 3;
  while ((clipped[end] & 0xc0) == 0x80) --end;
  clipped.resize(end);
  return clipped + "...";
}

}  // namespace negpath::wire

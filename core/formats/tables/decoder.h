// Turns a file's bytes into UTF-8, wherever its blocks are cut.
//
// Unless an encoding is chosen, a byte-order mark or the pattern of zero bytes tells UTF-16. Any
// other file is UTF-8, and each byte of it that cannot be is Windows-1252. That needs no look
// ahead, so an accent on the last line of a long file reads like one on the first.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/graph/origin.h"

namespace negpath {

class TextDecoder {
 public:
  // `chosen` is ReadOptions::encoding.
  explicit TextDecoder(std::string_view chosen) : chosen_(chosen) {}

  // The text that `bytes` complete, valid until the next call. INVALID_ARGUMENT if the file is no
  // text, or is damaged UTF-16.
  absl::StatusOr<std::string_view> Decode(std::string_view bytes, bool last);

  void Describe(Reading& reading) const;
  uint64_t MemoryBytes() const { return held_.capacity() + joined_.capacity() + text_.capacity(); }

 private:
  enum class Encoding { kUtf8OrWindows, kUtf8, kWindows, kUtf16Little, kUtf16Big };

  absl::StatusOr<Encoding> Choose(std::string_view head) const;
  // Each takes from `bytes` all but a last character that is cut.
  std::string_view TakeUtf8OrWindows(std::string_view& bytes, bool last);
  absl::Status TakeUtf16(std::string_view& bytes);

  std::string chosen_;
  std::optional<Encoding> encoding_;
  std::string held_;
  std::string joined_;
  std::string text_;
  uint64_t offset_ = 0;
  bool saw_utf8_ = false;
  bool saw_windows_ = false;
};

}  // namespace negpath

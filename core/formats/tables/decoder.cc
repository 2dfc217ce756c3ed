#include "core/formats/tables/decoder.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "absl/strings/str_replace.h"
#include "core/base/status_macros.h"
#include "core/formats/detect.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr size_t kEncodingSampleBytes = 1024;

// iconv would do this, but it loads its tables at run time from files that small images lack.
void AppendUtf8(uint32_t code, std::string& out) {
  if (code < 0x80) return out.push_back(static_cast<char>(code));
  const int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out.push_back(static_cast<char>(0xff80 >> more | code >> 6 * more));
  for (int i = more - 1; i >= 0; --i)
    out.push_back(static_cast<char>(0x80 | (code >> 6 * i & 0x3f)));
}

void AppendWindows1252(char byte, std::string& out) {
  // Bytes 0x80 to 0x9f. All others are their own code points.
  constexpr std::u16string_view kOwn = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(kOwn.size() == 32);
  const auto code = static_cast<uint8_t>(byte);
  AppendUtf8(code >= 0x80 && code < 0xa0 ? kOwn[code - 0x80] : code, out);
}

bool MayBeCutUtf8(std::string_view rest) {
  const auto length = static_cast<size_t>(std::countl_one(static_cast<uint8_t>(rest.front())));
  return length <= 4 && rest.size() < length;
}

bool HasNonAscii(std::string_view text) {
  uint8_t all = 0;
  for (const char byte : text) all |= static_cast<uint8_t>(byte);
  return all >= 0x80;
}

// Digits, separators and line ends all have a high byte of zero in UTF-16.
bool HasZeroHighBytes(std::string_view head, size_t high) {
  size_t zeros[2] = {};
  for (size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  return 8 * zeros[high] > head.size() && 8 * zeros[1 - high] < zeros[high];
}

}  // namespace

absl::StatusOr<std::string_view> TextDecoder::Decode(std::string_view bytes, bool last) {
  if (!held_.empty()) {
    joined_ = std::exchange(held_, {}).append(bytes);
    bytes = joined_;
  }
  if (!encoding_) {
    if (bytes.size() < kEncodingSampleBytes && !last) {
      held_ = bytes;
      return "";
    }
    NEGPATH_ASSIGN_OR_RETURN(encoding_, Choose(bytes.substr(0, kEncodingSampleBytes)));
  }
  text_.clear();
  if (encoding_ == Encoding::kUtf8) return bytes;
  if (encoding_ == Encoding::kWindows) {
    for (const char byte : bytes) AppendWindows1252(byte, text_);
    return text_;
  }
  std::string_view text;
  if (encoding_ == Encoding::kUtf8OrWindows) {
    text = TakeUtf8OrWindows(bytes, last);
  } else {
    NEGPATH_RETURN_IF_ERROR(TakeUtf16(bytes));
    if (last && !bytes.empty()) {
      return BadInput("the UTF-16 text ends inside a character; is it truncated?");
    }
    text = text_;
  }
  held_ = bytes;
  return text;
}

void TextDecoder::Describe(Reading& reading) const {
  const char* name = "UTF-8";
  if (encoding_ == Encoding::kUtf16Little) name = "UTF-16LE";
  if (encoding_ == Encoding::kUtf16Big) name = "UTF-16BE";
  if (encoding_ == Encoding::kWindows || saw_windows_) name = "Windows-1252";
  if (saw_windows_ && saw_utf8_) {
    name = "UTF-8 and Windows-1252";
    reading.warnings.emplace_back(
        "the file is only partly UTF-8, and the rest was read as Windows-1252; if names look "
        "wrong, "
        "choose with --encoding");
  }
  reading.facts.emplace_back("encoding", name);
}

absl::StatusOr<TextDecoder::Encoding> TextDecoder::Choose(std::string_view head) const {
  const std::string name = absl::StrReplaceAll(Lowercase(chosen_), {{"-", ""}, {"_", ""}});
  const bool big = head.starts_with("\xfe\xff") || HasZeroHighBytes(head, 0);
  if (name == "utf16be" || (name == "utf16" && big)) return Encoding::kUtf16Big;
  if (name == "utf16le" || name == "utf16") return Encoding::kUtf16Little;
  const bool windows = name == "windows1252" || name == "cp1252" || name == "latin1";
  if (!name.empty() && name != "utf8" && !windows) {
    return BadInput("the encoding ", Quote(chosen_),
                    " is unknown; --encoding takes utf-8, utf-16le, utf-16be or windows-1252");
  }
  if (name.empty() && !head.starts_with({"\xff\xfe\0\0", 4})) {
    if (big) return Encoding::kUtf16Big;
    if (head.starts_with("\xff\xfe") || HasZeroHighBytes(head, 1)) return Encoding::kUtf16Little;
  }
  NEGPATH_RETURN_IF_ERROR(CheckIsText(head));
  if (head.starts_with("\ufeff") || name == "utf8") return Encoding::kUtf8;
  return windows ? Encoding::kWindows : Encoding::kUtf8OrWindows;
}

std::string_view TextDecoder::TakeUtf8OrWindows(std::string_view& bytes, bool last) {
  if (!HasNonAscii(bytes)) return std::exchange(bytes, {});
  while (true) {
    const std::string_view valid = TakeBytes(bytes, Utf8PrefixLength(bytes));
    saw_utf8_ = saw_utf8_ || HasNonAscii(valid);
    const bool done = bytes.empty() || (!last && MayBeCutUtf8(bytes));
    if (done && text_.empty()) return valid;
    text_.append(valid);
    if (done) return text_;
    saw_windows_ = true;
    AppendWindows1252(TakeBytes(bytes, 1).front(), text_);
  }
}

absl::Status TextDecoder::TakeUtf16(std::string_view& bytes) {
  const size_t high = encoding_ == Encoding::kUtf16Big ? 0 : 1;
  const auto unit = [&](size_t at) -> uint32_t {
    return static_cast<uint8_t>(bytes[at + high]) << 8 | static_cast<uint8_t>(bytes[at + 1 - high]);
  };
  while (bytes.size() >= 2) {
    uint32_t code = unit(0);
    size_t length = 2;
    if ((code & 0xf800) == 0xd800) {
      length = 4;
      if (bytes.size() < length) break;
      if (code >= 0xdc00 || (unit(2) & 0xfc00) != 0xdc00) {
        return BadInput("the UTF-16 text has half a character at byte ", offset_);
      }
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(2) & 0x3ff));
    }
    AppendUtf8(code, text_);
    bytes.remove_prefix(length);
    offset_ += length;
  }
  return absl::OkStatus();
}

}  // namespace negpath

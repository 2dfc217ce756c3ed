#include "core/formats/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"

namespace negpath {
namespace {

// A code point and its encoding; or, if not `valid`, one stray byte.
struct Character {
  uint32_t code;
  std::string_view bytes;
  bool valid;
};

Character FirstCharacter(std::string_view text) {
  constexpr uint32_t kLeastOfLength[] = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<uint8_t>(text.front());
  const Character single = {lead, text.substr(0, 1), lead < 0x80};
  const auto length = static_cast<size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return single;
  uint32_t code = lead & (0x7f >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) return single;
    code = code << 6 | (byte & 0x3f);
  }
  const bool surrogate = code >= 0xd800 && code <= 0xdfff;
  if (code < kLeastOfLength[length] || code > 0x10ffff || surrogate) return single;
  return {code, text.substr(0, length), true};
}

Character TakeCharacter(std::string_view& text) {
  const Character character = FirstCharacter(text);
  text.remove_prefix(character.bytes.size());
  return character;
}

// C0 and C1 controls, line and paragraph separators, and bidirectional overrides and isolates.
bool IsControl(uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

bool NeedsApostrophe(std::string_view text) {
  if (text.empty()) return false;
  const bool negative_integer = text.size() > 1 && text.front() == '-' &&
                                text.find_first_not_of("0123456789", 1) == std::string_view::npos;
  if (negative_integer) return false;
  if (std::string_view("'\t\r\n").find(text.front()) != std::string_view::npos) return true;
  // Some spreadsheets trim spaces first.
  const size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && text.find_first_of("=+-@") == first;
}

bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

}  // namespace

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::string_view TakeWord(std::string_view& text) {
  const auto* const start = std::find_if_not(text.begin(), text.end(), IsBlank);
  const auto* const end = std::find_if(start, text.end(), IsBlank);
  text = {end, text.end()};
  return {start, end};
}

std::string_view Trim(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  while (!text.empty()) {
    if (IsBlank(text.front())) {
      text.remove_prefix(1);
    } else if (IsBlank(text.back())) {
      text.remove_suffix(1);
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else if (!TakePrefix(text, kNoBreakSpace)) {
      break;
    }
  }
  return text;
}

std::string Lowercase(std::string_view text) {
  return absl::AsciiStrToLower({text.data(), text.size()});
}

size_t Utf8PrefixLength(std::string_view text) {
  size_t length = 0;
  while (length < text.size()) {
    std::array<uint64_t, 4> words;
    if (text.size() - length >= sizeof(words)) {
      std::memcpy(words.data(), text.data() + length, sizeof(words));
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) == 0) {
        length += sizeof(words);
        continue;
      }
    }
    while (length < text.size() && static_cast<uint8_t>(text[length]) < 0x80) ++length;
    if (length == text.size()) break;
    const Character character = FirstCharacter(text.substr(length));
    if (!character.valid) break;
    length += character.bytes.size();
  }
  return length;
}

bool IsUtf8(std::string_view text) { return Utf8PrefixLength(text) == text.size(); }

std::string Printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const Character character = TakeCharacter(text);
    if (character.valid && !IsControl(character.code)) {
      out.append(character.bytes);
    } else if (character.bytes.size() == 1) {
      absl::StrAppendFormat(&out, "\\x%02x", character.code);
    } else {
      absl::StrAppendFormat(&out, "\\u%04x", character.code);
    }
  }
  return out;
}

std::string Quote(std::string_view text) {
  constexpr int kMostCharacters = 60;
  std::string_view rest = text;
  for (int i = 0; i < kMostCharacters && !rest.empty(); ++i) TakeCharacter(rest);
  text.remove_suffix(rest.size());
  return '"' + Printable(text) + (rest.empty() ? "\"" : "...\"");
}

std::string JsonString(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const Character character = TakeCharacter(text);
    if (!character.valid || IsControl(character.code)) {
      absl::StrAppendFormat(&out, "\\u%04x", character.valid ? character.code : 0xfffd);
      continue;
    }
    if (character.code == '"' || character.code == '\\') out.push_back('\\');
    out.append(character.bytes);
  }
  out.push_back('"');
  return out;
}

std::string CsvField(std::string_view text) {
  std::string field = NeedsApostrophe(text) ? "'" : "";
  field.append(text);
  // Semicolons and tabs separate fields in some spreadsheets, so they are quoted too.
  const bool plain = std::none_of(text.begin(), text.end(), [](char c) {
    return c == ',' || c == '"' || c == ';' || static_cast<uint8_t>(c) < 0x20;
  });
  if (plain && !text.starts_with(' ') && !text.ends_with(' ')) return field;
  return '"' + absl::StrReplaceAll(field, {{"\"", "\"\""}}) + '"';
}

}  // namespace negpath

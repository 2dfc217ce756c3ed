// Users' text: taking it apart, and making it safe for each place where it is shown.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace negpath {

// Removes `prefix` if `text` starts with it.
inline bool TakePrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Removes the first `most` bytes from `text`, or all that it has, and returns them.
inline std::string_view TakeBytes(std::string_view& text, size_t most) {
  const std::string_view bytes = text.substr(0, most);
  text.remove_prefix(bytes.size());
  return bytes;
}

// Removes the first line from `text`, and returns it without its '\n'.
std::string_view TakeLine(std::string_view& text);

// Removes the first run of non-blanks from `text` and returns it; empty if there is none.
std::string_view TakeWord(std::string_view& text);

// Without the blanks at either end: spaces, no-break spaces, tabs and carriage returns.
std::string_view Trim(std::string_view text);

std::string Lowercase(std::string_view text);

// How many bytes at the start of `text` are whole UTF-8 characters.
size_t Utf8PrefixLength(std::string_view text);

bool IsUtf8(std::string_view text);

// For a terminal or a log: control characters, those that reorder text and bytes that are not UTF-8
// become escapes such as \x1b and \u202e.
std::string Printable(std::string_view text);

// For a message: Printable, in double quotes, and cut short if it is long.
std::string Quote(std::string_view text);

// A JSON string with its quotes. It also escapes whatever Printable does.
std::string JsonString(std::string_view text);

// A CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe, and so
// does text that has one already: dropping one leading apostrophe always gives the text back.
std::string CsvField(std::string_view text);

}  // namespace negpath

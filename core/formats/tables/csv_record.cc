#include "core/formats/tables/csv_record.h"

#include <algorithm>
#include <utility>

#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

absl::Status AfterQuote(std::string_view text) {
  return BadInput(Quote(text), " follows a closing quote, where the field should end");
}

// NetworkX leaves the commas of {'weight': 1, 'id': 2} unquoted.
bool OpensDictionary(std::string_view field) {
  return field.starts_with("{'") && field.find("':") != std::string_view::npos &&
         std::count(field.begin(), field.end(), '{') > std::count(field.begin(), field.end(), '}');
}

}  // namespace

void CsvRecord::ChooseSeparator(std::string_view header) {
  const auto has = [header](char c) { return header.find(c) != std::string_view::npos; };
  separator_ = has(',') ? ',' : has(';') ? ';' : has('\t') ? '\t' : ',';
}

absl::Status CsvRecord::AddLine(std::string_view line) {
  if (!open_) {
    text_.clear();
    fields_.clear();
  }
  return separator_ == ' ' ? AddSpaced(line) : AddSeparated(line);
}

absl::Status CsvRecord::AddSeparated(std::string_view line) {
  do {
    std::string_view field = line.substr(0, line.find(separator_));
    if (size() == 2 && !open_ && OpensDictionary(field) && Trim(line).ends_with('}')) field = line;
    const std::string_view bare = Trim(field);
    const bool quoted = open_ || bare.starts_with('"');
    if (!quoted) {
      text_.append(bare);
    } else {
      if (!open_) line.remove_prefix(line.find('"') + 1);
      TakeQuoted(line);
      if (open_) break;
      field = line.substr(0, line.find(separator_));
      if (!Trim(field).empty()) return AfterQuote(field);
    }
    fields_.push_back({text_.size(), quoted});
    line.remove_prefix(field.size());
  } while (TakePrefix(line, {&separator_, 1}));
  return absl::OkStatus();
}

absl::Status CsvRecord::AddSpaced(std::string_view line) {
  while (open_ || !(line = Trim(line)).empty()) {
    const bool quoted = open_ || TakePrefix(line, "\"");
    if (quoted) {
      TakeQuoted(line);
      if (open_) break;
      const std::string_view after = line.substr(0, line.find_first_of(" \t\r"));
      if (!after.empty()) return AfterQuote(after);
    } else if (size() == 2 && line.starts_with('{') && line.ends_with('}')) {
      text_.append(std::exchange(line, {}));
    } else {
      const std::string_view word = Trim(TakeWord(line));
      if (word.starts_with('#') && size() >= (word == "#" ? 1 : 3)) break;
      text_.append(word);
    }
    fields_.push_back({text_.size(), quoted});
  }
  return absl::OkStatus();
}

size_t CsvRecord::filled_size() const {
  size_t filled = size();
  while (filled > 0 && (*this)[filled - 1].empty()) --filled;
  return filled;
}

void CsvRecord::TakeQuoted(std::string_view& line) {
  for (size_t quote; (quote = line.find('"')) != std::string_view::npos;) {
    text_.append(line.substr(0, quote));
    line.remove_prefix(quote + 1);
    if (!TakePrefix(line, "\"")) {
      open_ = false;
      return;
    }
    text_.push_back('"');
  }
  // A name reads the same whichever line ending the file was saved with.
  if (line.ends_with('\r')) line.remove_suffix(1);
  text_.append(line).push_back('\n');
  open_ = true;
}

}  // namespace negpath

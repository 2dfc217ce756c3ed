#include "core/formats/tables/sample.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/formats/tables/number_style.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// "a;b;1,5" has fields by two separators and "New York,Rome,5" by spaces too. The wrong one leaves
// the right one inside a field.
bool HoldsOtherSeparator(const CsvRecord& fields) {
  for (size_t i = 0; i < fields.size(); ++i) {
    if (fields.quoted(i) || fields[i].starts_with('{')) continue;
    if (fields[i].find_first_of(",;|") != std::string_view::npos && !LooksNumeric(fields[i])) {
      return true;
    }
  }
  return false;
}

// The rows that look like weighted edges, and those that have two fields at least.
std::pair<size_t, size_t> ScoreOfSplit(const SplitSample& split) {
  std::pair<size_t, size_t> score;
  for (const SampleRow& row : split.rows) {
    const CsvRecord& fields = row.fields;
    if (row.width() < 2 || (split.separator == ' ' && HoldsOtherSeparator(fields))) continue;
    if (!fields.quoted(0) && (fields[0].ends_with(',') || fields[0].ends_with(';'))) continue;
    ++score.second;
    bool weighted = fields.at(2).starts_with('{') && fields[2].ends_with('}') && fields.size() == 3;
    const size_t end = split.separator == ' ' ? std::min<size_t>(3, fields.size()) : fields.size();
    for (size_t i = 2; i < end && !weighted; ++i) weighted = LooksNumeric(fields[i]);
    score.first += weighted ? 1 : 0;
  }
  return score;
}

}  // namespace

bool IsRemark(std::string_view line) {
  line = Trim(line);
  if (line.starts_with('#')) return true;
  const std::string_view word = TakeWord(line);
  return word == "//" || (!word.empty() && word.find_first_not_of('%') == std::string_view::npos);
}

bool IsRule(std::string_view line) {
  if (line.starts_with("```")) return line.find_first_of(",;|\t ") == std::string_view::npos;
  return line.find_first_not_of("-=+|: \t\r") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

bool IsVacant(std::string_view cell) {
  cell = Trim(cell);
  return cell.find_first_not_of('-') == std::string_view::npos || cell == "\u2013" ||
         cell == "\u2014" || cell == "\u2212";
}

bool SampleRow::HasNumber() const {
  for (size_t i = 0; i < fields.size(); ++i) {
    if (LooksNumeric(fields[i].substr(0, fields[i].find(" #")))) return true;
  }
  return false;
}

Sample::Sample(std::string_view text, bool complete) : complete_(complete) {
  while (!text.empty()) lines_.push_back(TakeLine(text));
  std::string_view first = lines_.empty() ? "" : lines_.front();
  TakePrefix(first, "\"");
  if (first.size() > 4 && Lowercase(TakeBytes(first, 4)) == "sep=" && first.front() != '"' &&
      first.find_first_not_of("\",;\t\r ", 1) == std::string_view::npos) {
    named_separator_ = first.front();
    first_line_ = 1;
  }
}

SplitSample Sample::Split(char separator) const {
  SplitSample split = {.separator = separator};
  SampleRow row = {CsvRecord(separator)};
  size_t line = first_line_;
  for (; line < lines_.size() && split.rows.size() < kMostSampleRows; ++line) {
    if (!row.fields.open()) {
      if (IsRemark(lines_[line]) || IsRule(lines_[line])) continue;
      row.line = line;
    }
    row.end_line = line + 1;
    if (row.fields.AddLine(lines_[line]).ok() && !row.fields.open() && row.width() > 0) {
      split.rows.push_back(row);
    }
  }
  split.complete = complete_ && line == lines_.size();
  return split;
}

const SplitSample& BestSplit(std::span<const SplitSample> splits) {
  const SplitSample* best = &splits.front();
  std::pair<size_t, size_t> best_score;
  for (const SplitSample& split : splits) {
    if (const std::pair<size_t, size_t> score = ScoreOfSplit(split); score > best_score) {
      best = &split;
      best_score = score;
    }
  }
  return *best;
}

size_t UsualWidth(SampleRows rows) {
  // By the number of fields, how many rows have it and the most that they fill.
  std::map<size_t, std::pair<size_t, size_t>> sizes;
  for (const SampleRow& row : rows) {
    auto& [count, width] = sizes[row.fields.size()];
    ++count;
    width = std::max(width, row.width());
  }
  // Rows that have room for a weight go first, and of as many rows the narrower.
  std::tuple<bool, size_t> best;
  size_t usual = 0;
  for (const auto& [size, tally] : sizes) {
    const auto& [count, width] = tally;
    const std::tuple<bool, size_t> key = {width >= 2 && (width >= 3 || count * 3 > rows.size() * 2),
                                          count};
    if (key > best || (width >= 3 && usual < 3 && key == best)) {
      best = key;
      usual = width;
    }
  }
  return usual;
}

}  // namespace negpath

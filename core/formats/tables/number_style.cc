#include "core/formats/tables/number_style.h"

#include <algorithm>
#include <charconv>

#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// What the marks of one number are, as far as it shows that itself. Each is 0 if it has none.
struct NumberMarks {
  char decimal = 0;
  // Spaces and apostrophes of every kind count as ' '.
  char grouping = 0;
  // As in 1.234, but not in 0.234, 1.23 or 1234.567.
  char either = 0;
};

std::string_view TakeDigitRun(std::string_view& text) {
  return TakeBytes(text, text.find_first_not_of("0123456789"));
}

char TakeNumberMark(std::string_view& text) {
  if (TakePrefix(text, ".")) return '.';
  if (TakePrefix(text, ",")) return ',';
  for (const std::string_view space : {" ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"}) {
    if (TakePrefix(text, space)) return ' ';
  }
  return 0;
}

// Writes `text` to `plain` with no grouping and with a point for any other mark. Empty if the marks
// stand where no style has them.
std::optional<NumberMarks> Respell(std::string_view text, std::string& plain) {
  plain.clear();
  // Word processors turn a minus into a dash.
  if (TakePrefix(text, "-") || TakePrefix(text, "\u2212") || TakePrefix(text, "\u2013")) {
    plain += '-';
  } else if (TakePrefix(text, "+")) {
    plain += '+';
  }
  const std::string_view lead = TakeDigitRun(text);
  plain += lead;
  const bool may_group = !lead.empty() && lead.size() <= 3 && lead.front() != '0';
  NumberMarks marks;
  for (char mark; marks.decimal == 0 && (mark = TakeNumberMark(text)) != 0;) {
    const std::string_view digits = TakeDigitRun(text);
    const bool first = marks.grouping == 0;
    const bool group = may_group && digits.size() == 3 && (first || marks.grouping == mark);
    if (group && first && mark != ' ' && text.empty()) {
      marks.either = mark;
      plain += '.';
    } else if (group && (mark == ' ' || !first || text.find_first_of(".,") == 0)) {
      marks.grouping = mark;
    } else if (mark != ' ' && mark != marks.grouping) {
      marks.decimal = mark;
      plain += '.';
    } else {
      return std::nullopt;
    }
    plain += digits;
  }
  plain += text;
  return marks;
}

}  // namespace

std::optional<uint64_t> ParseCardinal(std::string_view text) {
  uint64_t value = UINT64_MAX;
  const char* const end = text.data() + text.size();
  if (text.empty() || std::from_chars(text.data(), end, value).ptr != end) return std::nullopt;
  return value;
}

bool LooksNumeric(std::string_view text) {
  text = Trim(text);
  if (text.empty()) return false;
  std::string plain;
  return Respell(text, plain) && (ParseNumber(plain).ok() || Lowercase(plain) == "nan");
}

NumberStyle::NumberStyle(char chosen, char separator, std::span<const std::string_view> cells)
    : chosen_(chosen) {
  std::string decimals(chosen != 0 ? 1 : 0, chosen);
  std::string groupings = chosen == '.' ? "," : chosen == ',' ? "." : "";
  std::string either;
  std::string plain;
  for (const std::string_view cell : chosen == 0 ? cells : cells.first(0)) {
    const std::optional<NumberMarks> marks = Respell(Trim(cell), plain);
    if (!marks || !ParseNumber(plain).ok()) continue;
    decimals += marks->decimal;
    groupings += marks->grouping;
    either += marks->either;
  }
  const auto use_of = [&](char mark, char other, bool customary) {
    const auto has = [](const std::string& all, char c) {
      return all.find(c) != std::string::npos;
    };
    if (has(groupings, mark)) return has(decimals, mark) ? Use::kUnknown : Use::kGrouping;
    if (has(decimals, other)) return Use::kUnknown;
    return customary || has(decimals, mark) || has(groupings, other) ? Use::kDecimal
                                                                     : Use::kUnknown;
  };
  point_ = use_of('.', ',', separator != ';');
  comma_ = use_of(',', '.', separator == ';');
  for (const char mark : {'.', ','}) {
    if (!IsDecimal(mark, /*may_group=*/true)) continue;
    not_grouping_ = mark;
    if (chosen != 0 || either.find(mark) != std::string::npos)
      not_decimal_ = mark == '.' ? ',' : '.';
  }
  has_decimal_comma_ =
      comma_ == Use::kDecimal && std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        return cell.find(',') != std::string_view::npos;
      });
}

absl::StatusOr<Number> NumberStyle::Parse(std::string_view text, std::string& scratch) const {
  const std::optional<NumberMarks> marks = Respell(text, scratch);
  if (!marks) return BadInput(Quote(text), " is not a number");
  if (marks->either != 0 && !IsDecimal(marks->either, true)) {
    if ((marks->either == '.' ? point_ : comma_) == Use::kUnknown) {
      return BadInput(Quote(text), " is ambiguous, for the ",
                      marks->either == '.' ? "point" : "comma",
                      " may start the decimals or group thousands; give the decimal mark with "
                      "--decimal-mark . or --decimal-mark ,");
    }
    std::erase(scratch, '.');
  }
  absl::StatusOr<Number> number = ParseNumber(scratch);
  if (!number.ok()) {
    std::string_view cause(number.status().message().data(), number.status().message().size());
    TakePrefix(cause, Quote(scratch));
    return BadInput(Quote(text), std::string(cause));
  }
  if ((marks->decimal == 0 || marks->decimal != not_decimal_) &&
      (marks->grouping == 0 || marks->grouping != not_grouping_)) {
    return number;
  }
  const std::string mark(1, not_grouping_);
  if (chosen_ != 0) return BadInput(Quote(text), " does not fit --decimal-mark ", mark);
  return BadInput(Quote(text), " does not fit the first rows, by which 1", mark,
                  "234 has three decimals; choose with --decimal-mark . or --decimal-mark ,");
}

}  // namespace negpath

#include "core/formats/table.h"

#include <algorithm>
#include <utility>

#include "core/formats/output/block_writer.h"
#include "core/formats/output/display_width.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

using Cells = std::span<const Cell>;

template <typename Visit>
void ForEachRow(const Table& table, const BlockWriter& out, Visit visit) {
  std::vector<Cell> cells(table.headings.size());
  for (size_t row = 0; row < table.rows && out.ok(); ++row) {
    table.fill(row, cells);
    visit(cells);
  }
}

std::vector<Cell> HeadingCells(const Table& table) {
  std::vector<Cell> cells(table.headings.size());
  std::transform(table.headings.begin(), table.headings.end(), cells.begin(), Cell::Text);
  return cells;
}

void PutCsvCell(const Cell& cell, BlockWriter& out) {
  switch (cell.kind) {
    case Cell::Kind::kEmpty:
      return;
    case Cell::Kind::kText:
      return out.Put(CsvField(cell.text));
    case Cell::Kind::kNumeral:
    case Cell::Kind::kNumber:
      return out.PutNumber(cell.units, cell.scale);
    case Cell::Kind::kInfinity:
      return out.Put("inf");
    case Cell::Kind::kMinusInfinity:
      return out.Put("-inf");
    case Cell::Kind::kDigits:
      return out.Put(cell.text);
  }
}

void PutCsvRow(Cells cells, BlockWriter& out) {
  for (size_t i = 0; i < cells.size(); ++i) {
    PutCsvCell(cells[i], out);
    out.Put(i + 1 < cells.size() ? ',' : '\n');
  }
}

void PutCsvRows(const Table& table, BlockWriter& out) {
  ForEachRow(table, out, [&](Cells cells) { PutCsvRow(cells, out); });
}

void PutCsv(const Table& table, BlockWriter& out) {
  PutCsvRow(HeadingCells(table), out);
  PutCsvRows(table, out);
}

// Parsers of JSON refuse a number beyond the range of a double. This keeps well within it.
bool FitsDouble(std::string_view number) {
  constexpr size_t kMostWholeDigits = 200;
  constexpr size_t kMostExponentDigits = 2;
  if (std::min(number.find_first_of(".eE"), number.size()) > kMostWholeDigits) return false;
  const size_t exponent = number.find_first_of("0123456789", number.find_first_of("eE"));
  return exponent == std::string_view::npos || number.size() - exponent <= kMostExponentDigits;
}

void PutJsonCell(const Cell& cell, BlockWriter& out) {
  switch (cell.kind) {
    case Cell::Kind::kEmpty:
      return out.Put("null");
    case Cell::Kind::kText:
      return out.Put(JsonString(cell.text));
    case Cell::Kind::kNumeral:
      out.Put('"');
      out.PutNumber(cell.units);
      return out.Put('"');
    case Cell::Kind::kNumber:
      return out.PutNumber(cell.units, cell.scale);
    case Cell::Kind::kInfinity:
      return out.Put("\"inf\"");
    case Cell::Kind::kMinusInfinity:
      return out.Put("\"-inf\"");
    case Cell::Kind::kDigits:
      return FitsDouble(cell.text) ? out.Put(cell.text) : out.Put(JsonString(cell.text));
  }
}

void PutJsonObjects(const Table& table, std::string_view separator, BlockWriter& out) {
  std::vector<std::string> keys = table.headings;
  for (std::string& key : keys) key = JsonString(key) + ": ";
  std::string_view before;
  ForEachRow(table, out, [&](Cells cells) {
    out.Put(std::exchange(before, separator));
    for (size_t i = 0; i < cells.size(); ++i) {
      out.Put(i == 0 ? "{" : ", ");
      out.Put(keys[i]);
      PutJsonCell(cells[i], out);
    }
    out.Put('}');
  });
}

void PutJson(const Table& table, BlockWriter& out) {
  if (table.rows == 0) return out.Put("[]");
  out.Put("[\n  ");
  PutJsonObjects(table, ",\n  ", out);
  out.Put("\n]");
}

void PutAligned(const Table& table, BlockWriter& out) {
  // One very long name is not worth widening every row for.
  constexpr size_t kWidestColumn = 48;
  std::vector<size_t> widths(table.headings.size());
  std::vector<bool> numeric(table.headings.size());
  const auto measure = [&](Cells cells) {
    for (size_t i = 0; i < cells.size(); ++i) {
      widths[i] = std::clamp(DisplayWidth(ToText(cells[i])), widths[i], kWidestColumn);
      if (cells[i].kind == Cell::Kind::kNumber || cells[i].kind == Cell::Kind::kDigits)
        numeric[i] = true;
    }
  };
  const auto put_row = [&](Cells cells) {
    std::string line;
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::string text = ToText(cells[i]);
      const std::string padding(widths[i] - std::min(widths[i], DisplayWidth(text)), ' ');
      line.append(numeric[i] ? padding + text : text + padding).append("  ");
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out.Put(line);
    out.Put('\n');
  };
  measure(HeadingCells(table));
  ForEachRow(table, out, measure);
  put_row(HeadingCells(table));
  ForEachRow(table, out, put_row);
}

void PutFields(const Table& table, BlockWriter& out) {
  size_t width = 0;
  for (const std::string& heading : table.headings) width = std::max(width, heading.size());
  ForEachRow(table, out, [&](Cells cells) {
    for (size_t i = 0; i < cells.size(); ++i) {
      if (cells[i].kind == Cell::Kind::kEmpty) continue;
      const std::string padding(width + 2 - table.headings[i].size(), ' ');
      out.Put(Printable(table.headings[i]) + padding + ToText(cells[i]) + '\n');
    }
  });
}

// Removes the digits at the front of `text`, and returns them.
std::string_view TakeLeadingDigits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// By RFC 8259's grammar.
bool IsJsonNumber(std::string_view text) {
  TakePrefix(text, "-");
  const std::string_view whole = TakeLeadingDigits(text);
  if (whole.empty() || (whole.size() > 1 && whole[0] == '0')) return false;
  if (TakePrefix(text, ".") && TakeLeadingDigits(text).empty()) return false;
  if (!TakePrefix(text, "e") && !TakePrefix(text, "E")) return text.empty();
  if (!TakePrefix(text, "-")) TakePrefix(text, "+");
  return !TakeLeadingDigits(text).empty() && text.empty();
}

// A product of rates may have hundreds of digits.
std::string AbridgeDigits(std::string_view number) {
  constexpr size_t kDigitsShown = 16;
  const size_t end = std::min(number.find_first_of("eE"), number.size());
  const size_t point = number.find('.');
  const size_t first = number.find_first_of("123456789");
  if (point >= end || first >= end) return std::string(number);
  const size_t cut = std::max(first + kDigitsShown, point + 2);
  if (cut + 3 >= end) return std::string(number);
  return std::string(number.substr(0, cut)).append("...").append(number.substr(end));
}

}  // namespace

Cell Cell::Digits(std::string_view text) {
  return {.kind = IsJsonNumber(text) ? Kind::kDigits : Kind::kText, .text = text};
}

std::string ToText(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::kInfinity:
      return "inf";
    case Cell::Kind::kMinusInfinity:
      return "-inf";
    case Cell::Kind::kNumeral:
    case Cell::Kind::kNumber:
      return FormatDecimal(cell.units, cell.scale);
    case Cell::Kind::kDigits:
      return AbridgeDigits(cell.text);
    default:
      return Printable(cell.text);
  }
}

void AppendCsvRows(const Table& table, std::ostream& out) {
  BlockWriter writer(out);
  PutCsvRows(table, writer);
}

void WriteTable(const Table& table, OutputFormat format, std::ostream& out) {
  BlockWriter writer(out);
  switch (format) {
    case OutputFormat::kTable:
    case OutputFormat::kDot:
      return PutAligned(table, writer);
    case OutputFormat::kCsv:
      return PutCsv(table, writer);
    case OutputFormat::kJson:
      return PutJson(table, writer);
  }
}

void WriteRecord(const Table& table, OutputFormat format, std::ostream& out) {
  BlockWriter writer(out);
  switch (format) {
    case OutputFormat::kTable:
    case OutputFormat::kDot:
      return PutFields(table, writer);
    case OutputFormat::kCsv:
      return PutCsv(table, writer);
    case OutputFormat::kJson:
      PutJsonObjects(table, "", writer);
      return writer.Put('\n');
  }
}

}  // namespace negpath

// Rows of typed cells, made on demand, and the three ways to print them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/int128.h"

namespace negpath {

struct Cell {
  enum class Kind {
    kEmpty,
    // A user's text, which each format escapes in its own way.
    kText,
    // The name of a numbered vertex: text, though it is held as `units`.
    kNumeral,
    kNumber,
    kInfinity,
    kMinusInfinity,
    // A number that is held as `text`.
    kDigits,
  };

  // `text` must last until the row is printed.
  static Cell Text(std::string_view text) { return {.kind = Kind::kText, .text = text}; }
  static Cell Numeral(uint64_t number) { return {.kind = Kind::kNumeral, .units = number}; }
  static Cell Number(Int128 units, int scale = 0) {
    return {.kind = Kind::kNumber, .scale = scale, .units = units};
  }
  static Cell Infinity() { return {.kind = Kind::kInfinity}; }
  static Cell MinusInfinity() { return {.kind = Kind::kMinusInfinity}; }
  // A number as `text` spells it; or Text, if JSON has no such spelling.
  static Cell Digits(std::string_view text);

  Kind kind = Kind::kEmpty;
  int scale = 0;
  Int128 units = 0;
  std::string_view text;
};

struct Table {
  std::vector<std::string> headings;
  size_t rows = 0;
  // Sets every cell of a row. Rows are asked for in order from 0, perhaps more than once.
  std::function<void(size_t row, std::span<Cell> cells)> fill;
};

enum class OutputFormat {
  kTable,  // Aligned, for a terminal.
  kCsv,
  kJson,  // An array with an object for each row, and no line end after it.
  kDot,   // For Graphviz. Only a result can be drawn; any other table is aligned instead.
};

// As a terminal shows it. Long Digits end in "...".
std::string ToText(const Cell& cell);

// Stops early once `out` has failed.
void WriteTable(const Table& table, OutputFormat format, std::ostream& out);

// Continues a CSV table that has these headings already.
void AppendCsvRows(const Table& table, std::ostream& out);

// Prints a table of one row: as a line for each cell, as CSV, or as a JSON object on a line.
void WriteRecord(const Table& table, OutputFormat format, std::ostream& out);

}  // namespace negpath

#include "core/formats/tables/square_layout.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "core/formats/parser.h"
#include "core/formats/tables/list_layout.h"
#include "core/formats/tables/quote_rows.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool IsTableCell(std::string_view cell) { return IsVacant(cell) || LooksNumeric(cell); }

bool HasOnlyCells(const SampleRow& row, size_t first) {
  for (size_t i = first; i < row.fields.size(); ++i) {
    if (!IsTableCell(row.fields[i])) return false;
  }
  return true;
}

std::optional<Decimal> DecimalOfCell(std::string_view cell) {
  std::string scratch;
  const absl::StatusOr<Number> number = NumberStyle().Parse(Trim(cell), scratch);
  if (!number.ok() || number->kind != Number::Kind::kDecimal) return std::nullopt;
  return number->value;
}

// Whether the diagonal says that staying costs nothing: all 0, all 1, or no finite number at all.
bool HasIdleDiagonal(SampleRows body, size_t first) {
  bool zeros = true;
  bool ones = true;
  for (size_t i = 0; i < body.size(); ++i) {
    const std::optional<Decimal> value = DecimalOfCell(body[i].fields.at(first + i));
    zeros = zeros && (!value || value->units == 0);
    ones = ones && (!value || (value->units == 1 && value->scale == 0));
  }
  return zeros || ones;
}

// Whether the first two columns may be the ends of edges.
bool MayStartWithEnds(SampleRows body, bool row_labels) {
  const auto is_id = [](std::string_view cell) {
    const std::optional<Decimal> value = DecimalOfCell(cell);
    return value && value->scale == 0 && value->units >= 0;
  };
  return std::all_of(body.begin(), body.end(), [&](const SampleRow& row) {
    return (row_labels || is_id(row.fields[0])) && is_id(row.fields.at(1));
  });
}

std::vector<std::string> LabelsFrom(const SampleRow& row, size_t first) {
  std::vector<std::string> labels;
  for (size_t i = first, width = row.width(); i < width; ++i) labels.emplace_back(row.fields[i]);
  return labels;
}

Layout SquareLayout(SquareShape shape, size_t preamble_lines) {
  const bool top = !shape.column_labels.empty();
  const size_t count = shape.size + (shape.row_labels ? 1 : 0) - (shape.omits_diagonal ? 1 : 0);
  Layout layout = {.format = Format::kSquareTable,
                   .preamble_lines = preamble_lines,
                   .has_header = top,
                   .columns = {.weight = count - 1, .count = count}};
  layout.reading.facts = {{"labels", top && shape.row_labels ? "of rows and columns"
                                     : top                   ? "of columns"
                                     : shape.row_labels      ? "of rows"
                                                             : "none, so vertices count from 0"},
                          {"direction", "from row to column"}};
  layout.square = std::move(shape);
  return layout;
}

// The shape of the table that has these labels above `body`, if it is one.
std::optional<SquareShape> ShapeUnder(const SampleRow& top, SampleRows body, bool must_match,
                                      bool chosen) {
  const bool blank_corner = top.fields[0].empty();
  const bool numeric = HasOnlyCells(body[0], 1);
  // Labels that match show a table even if its first row has a bad cell, which its reader names.
  if (top.width() < 2 || (!numeric && (must_match || !blank_corner))) return std::nullopt;
  const bool corner = blank_corner || (body[0].width() != top.width() + 1 &&
                                       Lowercase(top.fields[0]) != Lowercase(body[0].fields[0]));
  SquareShape shape = {.column_labels = LabelsFrom(top, corner ? 1 : 0), .row_labels = true};
  shape.size = shape.column_labels.size();
  shape.omits_diagonal = top.fields.separator() == ' ' && body[0].width() == shape.size &&
                         body.back().width() == shape.size;

  std::map<std::string, bool> met;
  for (const std::string& label : shape.column_labels) met[Lowercase(label)] = false;
  size_t matches = 0;
  for (const SampleRow& row : body) {
    const auto label = met.find(Lowercase(row.fields[0]));
    if (label != met.end() && !std::exchange(label->second, true)) ++matches;
  }
  bool fits = matches == body.size();
  if (std::any_of(shape.column_labels.begin(), shape.column_labels.end(), LooksNumeric)) {
    // Any row of numbers could be such labels, so everything else must be right.
    fits = fits && numeric && !shape.omits_diagonal && body[0].fields.size() > shape.size &&
           !(corner && LooksNumeric(top.fields[0])) &&
           (blank_corner || chosen || (body.size() == shape.size && HasIdleDiagonal(body, 1)));
  } else if (!must_match && numeric) {
    fits = 2 * matches >= body.size() ||
           (blank_corner && body.size() == shape.size && !LooksNumeric(body[0].fields[0]));
  }
  return fits && (shape.size >= 2 || blank_corner) ? std::optional(std::move(shape)) : std::nullopt;
}

void WarnOfOtherReadings(SampleRows body, Layout& layout) {
  const std::vector<std::string>& labels = layout.square.column_labels;
  const std::string last = Lowercase(labels.back());
  if (last == "total" || last == "grand total" || last == "sum" || last == "all") {
    layout.reading.warnings.push_back(
        absl::StrCat(Quote(labels.back()),
                     " was read as a vertex; if it holds totals, delete its row and column"));
  }
  if (labels == std::vector<std::string>{"0", "1", "2"} && !HasIdleDiagonal(body, 1)) {
    layout.reading.warnings.emplace_back(
        "the file was read as a square table; if it is three edges, pass --format edge-list");
  }
}

// The columns that the rows of numbers have.
size_t SizeOfBody(SampleRows body, size_t first, bool complete) {
  size_t width = 0;
  for (const SampleRow& row : body) width = std::max(width, row.width());
  // The last column may be blank all the way down.
  const bool blank_last =
      complete && body.size() + first == width + 1 && body[0].fields.size() > width;
  return width - first + (blank_last ? 1 : 0);
}

}  // namespace

std::optional<Layout> FindLabelledSquare(const SplitSample& split, const ReadOptions& options,
                                         bool labels_must_match) {
  constexpr size_t kMostTitles = 8;
  const bool chosen = options.format == Format::kSquareTable;
  const bool columns_chosen =
      !(options.from_column + options.to_column + options.weight_column).empty();
  if (options.header == false || (columns_chosen && !chosen) ||
      options.format == Format::kEdgeList || options.format == Format::kCountedList ||
      options.format == Format::kBidAsk) {
    return std::nullopt;
  }
  const SampleRows rows = split.rows;
  for (size_t i = 0; i + 1 < rows.size() && i <= kMostTitles; ++i) {
    if (std::optional<SquareShape> shape =
            ShapeUnder(rows[i], rows.subspan(i + 1), labels_must_match, chosen)) {
      Layout layout = SquareLayout(*std::move(shape), rows[i].end_line);
      if (i > 0) NoteTitles(rows.first(i), layout);
      if (!chosen) WarnOfOtherReadings(rows.subspan(i + 1), layout);
      return layout;
    }
    // No title looks like a row of numbers.
    if (rows[i].width() > 2 && HasOnlyCells(rows[i], 2)) break;
  }
  return std::nullopt;
}

absl::StatusOr<std::optional<Layout>> FindOtherSquare(SampleRows rows, bool complete,
                                                      const ReadOptions& options) {
  const bool chosen = options.format == Format::kSquareTable;
  const bool columns_chosen =
      !(options.from_column + options.to_column + options.weight_column).empty();
  if (!chosen && (options.format != Format::kAuto || columns_chosen)) return std::nullopt;
  SampleRows body = rows;
  // The size that a line above the table gives, or 0.
  const uint64_t claimed =
      rows.size() > 1 && rows[0].width() == 1 ? ParseCardinal(rows[0].fields[0]).value_or(0) : 0;
  if (claimed > 0) body = body.subspan(1);
  const SampleRow& top = body[0];
  const bool has_top = body.size() > 1 && options.header.value_or(!HasOnlyCells(top, 1));
  if (has_top) body = body.subspan(1);

  SquareShape shape = {.row_labels = !IsTableCell(body[0].fields[0])};
  const size_t first = shape.row_labels ? 1 : 0;
  shape.size = SizeOfBody(body, first, complete);
  if (has_top) shape.column_labels = LabelsFrom(top, top.width() > shape.size ? first : 0);
  if (has_top && chosen) shape.size = shape.column_labels.size();
  if (claimed > 0 && chosen && !has_top) shape.size = claimed;
  const size_t preamble_lines = has_top ? top.end_line : claimed > 0 ? rows[0].end_line : 0;
  if (chosen && shape.size == 0) return AtLine(top.line + 1, BadInput("the table has no columns"));
  if (chosen) return SquareLayout(std::move(shape), preamble_lines);

  const size_t numeric_rows = std::count_if(
      body.begin(), body.end(), [&](const SampleRow& row) { return HasOnlyCells(row, first); });
  if (shape.size < 2 || 2 * numeric_rows <= body.size() || body.size() > shape.size ||
      (has_top && (shape.row_labels || shape.column_labels.size() != shape.size ||
                   HasEndHeadings(top.fields)))) {
    return std::nullopt;
  }
  // Lists of edges have up to four columns as a rule, and seldom such a diagonal.
  const bool wide = shape.size + first > 4;
  const bool idle = HasIdleDiagonal(body, first);
  const bool may_be_list = MayStartWithEnds(body, shape.row_labels);
  // Two pairs, each with its bid and ask.
  if (!idle && shape.row_labels && shape.size == 2 && SplitPair(body[0].fields[0]))
    return std::nullopt;
  const bool sized = claimed == shape.size;
  // Two signs make it a table, and one leaves a doubt.
  const int signs = (idle ? 1 : 0) + (wide ? 1 : 0) + (may_be_list ? 0 : 1) +
                    (sized || (has_top && idle) ? 1 : 0);
  if (complete && body.size() < shape.size) {
    // A table that has lost rows, for its reader to refuse, or else a short list.
    if (signs < 2 || !idle || (body.size() < 3 && !sized)) return std::nullopt;
  } else if (signs == 0 || (signs == 1 && shape.size == 2 && !shape.row_labels)) {
    return std::nullopt;
  } else if (signs == 1) {
    return AtLine(
        top.line + 1,
        BadInput("the file may be a square table or a list of edges; choose with --format "
                 "square-table or --format edge-list"));
  }
  return SquareLayout(std::move(shape), preamble_lines);
}

}  // namespace negpath

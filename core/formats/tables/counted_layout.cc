#include "core/formats/tables/counted_layout.h"

#include <algorithm>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/bare_columns.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::optional<ListCounts> CountsOnOneLine(const SampleRow& row) {
  const std::optional<uint64_t> vertices = ParseCardinal(row.fields[0]);
  const std::optional<uint64_t> edges = ParseCardinal(row.fields.at(1));
  if (row.width() != 2 || !vertices || !edges) return std::nullopt;
  return ListCounts{*vertices, *edges};
}

std::optional<ListCounts> CountsOnTwoLines(SampleRows rows) {
  if (rows.size() < 2 || rows[0].width() != 1 || rows[1].width() != 1) return std::nullopt;
  const std::optional<uint64_t> vertices = ParseCardinal(rows[0].fields[0]);
  const std::optional<uint64_t> edges = ParseCardinal(rows[1].fields[0]);
  if (!vertices || !edges) return std::nullopt;
  return ListCounts{.vertices = *vertices, .edges = *edges, .usual_first = 0};
}

absl::Status CheckCount(const SampleRow& row, size_t field, const char* what, uint64_t limit) {
  if (ParseCardinal(row.fields[field]) <= limit) return absl::OkStatus();
  return AtLine(row.line + 1, BadInput("the number of ", what, " is ", Quote(row.fields[field]),
                                       "; the limit is ", limit));
}

}  // namespace

absl::StatusOr<std::optional<Layout>> FindCountedList(SampleRows rows, const ReadOptions& options) {
  const bool chosen = options.format == Format::kCountedList;
  if (!chosen && (options.format != Format::kAuto || options.header == true)) return std::nullopt;
  const size_t lines = rows[0].width() == 1 ? 2 : 1;
  std::optional<ListCounts> counts = lines == 2 ? CountsOnTwoLines(rows) : CountsOnOneLine(rows[0]);
  if (!counts && chosen) {
    return AtLine(rows[0].line + 1, BadInput("expected the numbers of vertices and edges"));
  }
  // One line of two numbers may also be an edge: the first of many pairs, or one with a blank
  // weight.
  const bool may_be_edge =
      lines == 1 && (rows[0].fields.size() > 2 || (rows.size() > 1 && rows[1].width() < 3));
  if (!counts || (may_be_edge && !chosen)) return std::nullopt;
  const SampleRow& last = rows[lines - 1];
  NEGPATH_RETURN_IF_ERROR(CheckCount(rows[0], 0, "vertices", options.limits.max_vertices));
  NEGPATH_RETURN_IF_ERROR(CheckCount(last, 2 - lines, "edges", options.limits.max_edges));

  Layout layout = {.columns = {0, 1, 2, 3}};
  if (const SampleRows body = rows.subspan(lines); !body.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(layout, AtRow(body[0], LayOutBareColumns(body, options)));
    counts->numbered = LooksNumeric(body[0].fields.at(layout.columns.from)) &&
                       LooksNumeric(body[0].fields.at(layout.columns.to));
  }
  layout.format = Format::kCountedList;
  layout.preamble_lines = last.end_line;
  layout.counts = *counts;
  return layout;
}

std::optional<ListCounts> PossibleCounts(SampleRows rows) {
  const CsvRecord& first = rows[0].fields;
  const std::optional<uint64_t> vertices = ParseCardinal(first[0]);
  const std::optional<uint64_t> edges = ParseCardinal(first.at(1));
  if (!vertices || !edges || rows[0].width() > 3) return std::nullopt;
  const auto is_vertex = [&](std::string_view cell) {
    return ParseCardinal(cell).value_or(UINT64_MAX) <= *vertices;
  };
  const auto has_vertices = [&](const SampleRow& row) {
    return is_vertex(row.fields[0]) && is_vertex(row.fields.at(1));
  };
  if ((rows[0].width() == 3 && !is_vertex(first[2])) ||
      !std::all_of(rows.begin() + 1, rows.end(), has_vertices)) {
    return std::nullopt;
  }
  return ListCounts{*vertices, *edges};
}

}  // namespace negpath

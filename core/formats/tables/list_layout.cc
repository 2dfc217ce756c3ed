#include "core/formats/tables/list_layout.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/functional/function_ref.h"
#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/bare_columns.h"
#include "core/formats/tables/counted_layout.h"
#include "core/formats/tables/headed_layout.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

void WarnOfEdge(const SampleRow& row, const char* taken_for, Layout& layout) {
  layout.reading.warnings.push_back(absl::StrCat(
      "line ", row.line + 1, " was taken for ", taken_for, "; if it is an edge, pass --header no"));
}

bool HasEdgeShape(const SampleRow& row, const CsvColumns& columns) {
  return FitsColumns(row.fields, columns) &&
         (columns.weight == kNoColumn || LooksNumeric(row.fields.at(columns.weight)));
}

bool SharesAnEnd(const SampleRow& row, SampleRows others, const CsvColumns& columns) {
  const std::string_view ends[] = {row.fields.at(columns.from), row.fields.at(columns.to)};
  const auto is_end = [&](std::string_view name) {
    return !name.empty() && (name == ends[0] || name == ends[1]);
  };
  return std::any_of(others.begin(), others.end(), [&](const SampleRow& other) {
    return is_end(other.fields.at(columns.from)) || is_end(other.fields.at(columns.to));
  });
}

// Columns that flags give by number are found in any row, and vertices may be called start and end.
bool IsSurelyHeader(const SampleRow& row, const CsvColumns& columns, const ReadOptions& options) {
  if (columns.weight == kNoColumn) return !row.HasNumber() && HasEndHeadings(row.fields);
  const std::string_view weight = row.fields[columns.weight];
  return (!weight.empty() && !LooksNumeric(weight) &&
          !ColumnByNumber(options.weight_column, columns.count)) ||
         (weight == options.weight_column && !weight.empty() && HasEndHeadings(row.fields));
}

// The nearest comment above the rows that `fits`, when split by one separator or another.
// Some programs write the header as a comment, and some head a column of row numbers with #.
std::optional<SampleRow> FindComment(const Sample& sample, SampleRows rows,
                                     absl::FunctionRef<bool(const SampleRow&)> fits) {
  constexpr size_t kMostLinesAbove = 1000;
  const SampleRow& first = rows.front();
  const size_t width = UsualWidth(rows);
  for (size_t line = first.line; line-- > 0 && first.line - line <= kMostLinesAbove;) {
    const std::string_view text = sample.lines()[line];
    if (!IsRemark(text)) continue;
    const size_t start =
        std::min(text.size(), text.find_first_not_of("#%/", text.find_first_of("#%/")));
    for (const char separator : {first.fields.separator(), ',', ';', '\t', ' '}) {
      SampleRow header = {CsvRecord(separator), line, first.line};
      // Between spaces, any sentence has fields.
      if (header.fields.AddLine(text.substr(start)).ok() && header.width() > 1 &&
          (separator != ' ' || header.width() == width) && fits(header)) {
        return header;
      }
    }
  }
  return std::nullopt;
}

std::optional<Layout> FindCommentedHeader(const Sample& sample, SampleRows rows,
                                          const ReadOptions& options) {
  const std::optional<SampleRow> header = FindComment(sample, rows, [&](const SampleRow& comment) {
    const absl::StatusOr<CsvColumns> columns = FindColumns(comment.fields, options);
    return columns.ok() && IsSurelyHeader(comment, *columns, options);
  });
  if (!header) return std::nullopt;
  return HeadedLayout(*header, *FindColumns(header->fields, options), rows, options);
}

// Headings may be numbers, as years and the defaults of pandas are. The row is a header if it has
// the text of a flag that is no column's number or, unless spaces separate it, of all three flags.
std::optional<Layout> FindChosenHeader(SampleRows rows, const ReadOptions& options) {
  const SampleRow& first = rows.front();
  const absl::StatusOr<CsvColumns> columns = FindColumns(first.fields, options);
  if (!columns.ok()) return std::nullopt;
  int held = 0;
  bool surely = false;
  for (const auto& [flag, column] :
       {std::pair(options.from_column, columns->from), std::pair(options.to_column, columns->to),
        std::pair(options.weight_column, columns->weight)}) {
    if (flag.empty() || Lowercase(flag) != Lowercase(first.fields.at(column))) continue;
    ++held;
    surely = surely || !ColumnByNumber(flag, columns->count);
  }
  if (!surely && (held < 3 || first.fields.separator() == ' ')) return std::nullopt;
  Layout layout = HeadedLayout(first, *columns, rows.subspan(1), options);
  if (!surely) WarnOfEdge(first, "the header", layout);
  return layout;
}

// Whether the first row holds headings, even if they are not enough to find the columns by.
bool StartsWithHeadings(SampleRows rows) {
  const SampleRow& first = rows.front();
  const CsvRecord& fields = first.fields;
  if (Lowercase(fields[0]) == "from" && Lowercase(fields.at(1)) == "to") return true;
  if (first.HasNumber() || fields.at(2).starts_with('{')) return false;
  if (HasEndHeadings(fields)) return true;
  if (rows.size() == 1) return first.width() >= 3;
  if (first.width() == 2)
    return LooksNumeric(rows[1].fields[0]) && LooksNumeric(rows[1].fields.at(1));
  // If its first fields are vertices of other rows, it is an edge with a bad weight.
  return !SharesAnEnd(first, rows.subspan(1), {.from = 0, .to = 1});
}

// As pandas heads columns that have no names: 0,1,2, perhaps after the empty heading of its index.
bool StartsWithColumnNumbers(SampleRows rows) {
  const CsvRecord& fields = rows[0].fields;
  const size_t first = fields[0].empty() ? 1 : 0;
  for (size_t i = first; i < fields.size(); ++i) {
    if (ParseCardinal(fields[i]) != i - first) return false;
  }
  return rows.size() > 1 && fields.size() >= first + 3 && !rows[1].fields[0].empty();
}

absl::StatusOr<Layout> LayOutUnderColumnNumbers(SampleRows rows, ReadOptions options) {
  const bool has_index = rows[0].fields[0].empty();
  if (has_index && options.from_column.empty()) options.from_column = "2";
  NEGPATH_ASSIGN_OR_RETURN(Layout layout,
                           AtRow(rows[1], LayOutBareColumns(rows.subspan(1), options)));
  layout.preamble_lines = rows[0].end_line;
  if (!options.header) WarnOfEdge(rows[0], "the columns' numbers", layout);
  return layout;
}

// As "Road network 2024" is, above numbered vertices.
bool MayBeTitle(SampleRows rows) {
  const auto is_numbered = [](const SampleRow& row) {
    return LooksNumeric(row.fields[0]) && LooksNumeric(row.fields.at(1));
  };
  const CsvRecord& first = rows[0].fields;
  return first.separator() == ' ' && rows.size() > 1 && !LooksNumeric(first[0]) &&
         !LooksNumeric(first.at(1)) && std::all_of(rows.begin() + 1, rows.end(), is_numbered);
}

}  // namespace

Layout LayOutStrictList(const StrictList& list, const ReadOptions& options) {
  SampleRows body = list.split.rows;
  const bool commented = body.front().line != list.header.line;
  if (!commented) body = body.subspan(1);
  Layout layout = HeadedLayout(list.header, list.columns, body, options);
  if (!list.titles.empty()) NoteTitles(list.titles, layout);
  if (list.has_doubtful_title) WarnOfTitles(list.titles, layout);
  if (!commented && !options.header && !IsSurelyHeader(list.header, list.columns, options) &&
      ColumnByNumber(options.weight_column, list.columns.count)) {
    WarnOfEdge(list.header, "the header", layout);
  }
  return layout;
}

std::optional<Layout> FindKnownHeader(const SplitSample& split, const ReadOptions& options) {
  if (options.header == false || options.format == Format::kSquareTable ||
      options.format == Format::kCountedList) {
    return std::nullopt;
  }
  const SampleRows rows = split.rows;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].width() < 2) continue;
    const absl::StatusOr<CsvColumns> columns = FindColumns(rows[i].fields, options);
    if (!columns.ok() || !IsSurelyHeader(rows[i], *columns, options)) continue;
    // By tabs, "from,<tab>to,<tab>weight" has the headings too.
    if (rows[i].fields[columns->from].find_first_of(",;|\t") != std::string_view::npos &&
        !rows[i].fields.quoted(columns->from) && options.from_column.empty())
      continue;
    const SampleRows above = rows.first(i);
    const SampleRows body = rows.subspan(i + 1);
    const auto edge = std::find_if(above.rbegin(), above.rend(), [&](const SampleRow& row) {
      return HasEdgeShape(row, *columns);
    });
    if (edge != above.rend() && (edge->line != rows[0].line || SharesAnEnd(*edge, body, *columns)))
      break;
    Layout layout = HeadedLayout(rows[i], *columns, body, options);
    // A title such as "Distance from A to B" has all the headings too.
    if (split.separator == ' ' && !body.empty() && UsualWidth(body) != layout.columns.count)
      continue;
    if (!above.empty()) NoteTitles(above, layout);
    if (edge != above.rend()) WarnOfTitles(above, layout);
    return layout;
  }
  return std::nullopt;
}

bool IsUnderUsualHeader(const Sample& sample, SampleRows rows) {
  const auto is_usual = [](const SampleRow& header) {
    // "cost from i to j" is a sentence.
    return HasUsualHeadings(header.fields) &&
           (header.fields.separator() != ' ' || header.width() == 3);
  };
  return FindComment(sample, rows, is_usual).has_value();
}

absl::StatusOr<Layout> LayOutList(const Sample& sample, SampleRows rows,
                                  const ReadOptions& options) {
  const SampleRow& first = rows.front();
  if (options.header != false) {
    if (std::optional<Layout> layout = FindCommentedHeader(sample, rows, options))
      return *std::move(layout);
    if (std::optional<Layout> layout = FindChosenHeader(rows, options)) return *std::move(layout);
    // Above numbered vertices, 0,1,2 is as likely to be an edge.
    if (StartsWithColumnNumbers(rows) &&
        (options.header || first.fields[0].empty() || !LooksNumeric(rows[1].fields[0]))) {
      return LayOutUnderColumnNumbers(rows, options);
    }
    if (options.header || StartsWithHeadings(rows)) {
      NEGPATH_ASSIGN_OR_RETURN(const CsvColumns columns,
                               AtRow(first, FindColumns(first.fields, options)));
      return HeadedLayout(first, columns, rows.subspan(1), options);
    }
  }
  if (!options.header && MayBeTitle(rows)) {
    return AtLine(
        first.line + 1,
        BadInput(
            "this may be a title or an edge; start a title with \"# \", or else pass --header no"));
  }
  NEGPATH_ASSIGN_OR_RETURN(Layout layout, AtRow(first, LayOutBareColumns(rows, options)));
  if (!options.header && first.fields.separator() != ' ' && StartsWithColumnNumbers(rows)) {
    layout.reading.warnings.push_back(absl::StrCat(
        "line ", first.line + 1,
        " was read as an edge; if it numbers the columns, as pandas does, pass --header yes"));
  }
  if (options.format == Format::kAuto) layout.possible_counts = PossibleCounts(rows);
  return layout;
}

void WarnOfTitles(SampleRows titles, Layout& layout) {
  layout.reading.warnings.push_back(absl::StrCat(
      "line ", titles[0].line + 1, ", which starts with ", Quote(titles[0].fields[0]),
      ", was taken for a title",
      titles.size() > 1 ? absl::StrCat(", as was all down to line ", titles.back().end_line) : ""));
}

void NoteTitles(SampleRows titles, Layout& layout) {
  const size_t first = titles.front().line + 1;
  const size_t last = titles.back().end_line;
  layout.reading.facts.emplace_back("title", first == last
                                                 ? absl::StrCat("line ", first)
                                                 : absl::StrCat("lines ", first, " to ", last));
}

}  // namespace negpath

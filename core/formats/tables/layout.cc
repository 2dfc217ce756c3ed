#include "core/formats/tables/layout.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/counted_layout.h"
#include "core/formats/tables/list_layout.h"
#include "core/formats/tables/square_layout.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// The separators to try, the likeliest first.
absl::StatusOr<std::string> SeparatorsToTry(const Sample& sample, const ReadOptions& options) {
  const std::string chosen = Lowercase(options.delimiter);
  if (chosen == "tab" || chosen == "\\t") return "\t";
  if (chosen == "space") return " ";
  if (chosen.size() > 1 || chosen.find_first_of("\"\r\n") == 0 || !IsUtf8(chosen)) {
    return BadInput(
        "--delimiter takes tab, space or one ASCII character other than a double quote, not ",
        Quote(options.delimiter));
  }
  if (!chosen.empty()) return options.delimiter;
  if (options.format == Format::kTsv) return "\t";
  std::string separators = options.format == Format::kCsv ? "\t;,|" : "\t;,| ";
  if (const char named = sample.named_separator(); named > 0 && named != '\r') {
    std::erase(separators, named);
    separators.insert(0, 1, named);
  }
  return separators;
}

absl::StatusOr<char> ChosenDecimalMark(const ReadOptions& options) {
  if (options.decimal_mark.empty()) return '\0';
  if (options.decimal_mark == "." || options.decimal_mark == ",") return options.decimal_mark[0];
  return BadInput("--decimal-mark takes . or , and not ", Quote(options.decimal_mark));
}

bool IsCount(const SampleRow& row) { return row.width() == 1 && ParseCardinal(row.fields[0]); }

// A row that lacks its weight must not pass for a title. So a title has one field; or is words
// alone, more of them than a row has fields or above numbered vertices.
size_t CountTitles(SampleRows rows) {
  const size_t width = UsualWidth(rows);
  const bool numbered = ParseCardinal(rows.back().fields[0]).has_value();
  const auto is_title = [&](const SampleRow& row) {
    if (row.width() == 1) return !IsCount(row);
    if (row.width() == width || row.HasNumber() || HasEndHeadings(row.fields)) return false;
    return row.width() > width || numbered;
  };
  return std::find_if_not(rows.begin(), rows.end(), is_title) - rows.begin();
}

absl::StatusOr<Layout> LayoutWithoutKnownHeader(const Sample& sample, const SplitSample& split,
                                                const ReadOptions& options) {
  const SampleRows all = split.rows;
  if (all.empty()) return BadInput("there are no rows, and no header such as from,to,weight");
  if (std::optional<Layout> table = FindLabelledSquare(split, options)) return *std::move(table);
  SampleRows rows = all.subspan(CountTitles(all));
  if (rows.empty()) {
    return BadInput("the format of a file that starts with ", Quote(sample.lines()[all[0].line]),
                    " is unknown; if it is a table, give its separator with --delimiter");
  }

  NEGPATH_ASSIGN_OR_RETURN(std::optional<Layout> layout, FindCountedList(rows, options));
  if (!layout && (options.format == Format::kSquareTable || !IsUnderUsualHeader(sample, rows))) {
    NEGPATH_ASSIGN_OR_RETURN(layout, FindOtherSquare(rows, split.complete, options));
  }
  if (!layout) {
    if (rows.size() > 1 && IsCount(rows[0])) rows = rows.subspan(1);
    NEGPATH_ASSIGN_OR_RETURN(layout, LayOutList(sample, rows, options));
  }
  if (const SampleRows titles = all.first(all.size() - rows.size()); !titles.empty()) {
    layout->preamble_lines = std::max(layout->preamble_lines, titles.back().end_line);
    (layout->has_header ? NoteTitles : WarnOfTitles)(titles, *layout);
  }
  if (sample.named_separator() != 0)
    layout->preamble_lines = std::max<size_t>(layout->preamble_lines, 1);
  return *std::move(layout);
}

std::string NameOfSeparator(char separator) {
  switch (separator) {
    case ',':
      return "comma";
    case ';':
      return "semicolon";
    case '\t':
      return "tab";
    case ' ':
      return "spaces";
    default:
      return Quote({&separator, 1});
  }
}

// SNAP and KONECT list such an edge once, and say so only in a comment.
void WarnIfCalledUndirected(const Sample& sample, Layout& layout) {
  for (size_t i = 0; i < sample.lines().size() && IsRemark(sample.lines()[i]); ++i) {
    const std::string remark = Lowercase(sample.lines()[i]);
    if (!remark.starts_with("# undirected") && !remark.starts_with("% sym ")) continue;
    layout.reading.warnings.push_back(absl::StrCat(
        "line ", i + 1,
        " calls the graph undirected, but each edge leads one way unless you pass --undirected"));
    return;
  }
}

// Adds what every kind of table has.
Layout Completed(Layout layout, const SplitSample& split, char decimal_mark) {
  layout.separator = split.separator;
  const CsvColumns& columns = layout.columns;
  const bool square = layout.format == Format::kSquareTable;
  std::vector<std::string_view> numbers;
  for (const SampleRow& row : split.rows) {
    for (size_t i = 0; row.line >= layout.preamble_lines && i < row.fields.size(); ++i) {
      if (square ? i > 0 || !layout.square.row_labels : i == columns.weight || i == columns.ask) {
        numbers.push_back(row.fields[i]);
      }
    }
  }
  layout.numbers = NumberStyle(decimal_mark, split.separator, numbers);

  if (layout.format == Format::kCsv && split.separator == '\t') layout.format = Format::kTsv;
  if (layout.format == Format::kCsv && split.separator == ' ') layout.format = Format::kEdgeList;
  auto& facts = layout.reading.facts;
  if (layout.numbers.has_decimal_comma()) facts.emplace_back("decimal mark", "comma");
  facts.insert(facts.begin(), {{"format", NameOfFormat(layout.format)},
                               {"delimiter", NameOfSeparator(split.separator)}});
  return layout;
}

// Whether the rows have room for a label beside the columns that a list would use. Between spaces,
// a blank cell makes that room unseen.
bool MayHaveRowLabels(const SplitSample& split, const CsvColumns& columns) {
  return split.separator == ' ' || std::min({columns.from, columns.to, columns.weight}) > 0 ||
         UsualWidth(split.rows) > columns.count;
}

// The vertices of a square table may be called u, v and w.
Layout ListOrSquare(Layout list, const SplitSample& split, const ReadOptions& options) {
  if (!MayHaveRowLabels(split, list.columns)) return list;
  std::optional<Layout> table = FindLabelledSquare(split, options, /*labels_must_match=*/true);
  return table && table->preamble_lines == list.preamble_lines ? *std::move(table) : list;
}

absl::StatusOr<Layout> ChooseLayout(const Sample& sample, const ReadOptions& options) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string separators, SeparatorsToTry(sample, options));
  NEGPATH_ASSIGN_OR_RETURN(const char decimal_mark, ChosenDecimalMark(options));
  if (const std::optional<StrictList> list = FindStrictList(sample, options)) {
    return Completed(ListOrSquare(LayOutStrictList(*list, options), list->split, options),
                     list->split, decimal_mark);
  }
  std::vector<SplitSample> splits;
  for (const char separator : separators) {
    const SplitSample& split = splits.emplace_back(sample.Split(separator));
    if (std::optional<Layout> list = FindKnownHeader(split, options)) {
      return Completed(ListOrSquare(*std::move(list), split, options), split, decimal_mark);
    }
  }
  const SplitSample& split = BestSplit(splits);
  NEGPATH_ASSIGN_OR_RETURN(Layout layout, LayoutWithoutKnownHeader(sample, split, options));
  return Completed(std::move(layout), split, decimal_mark);
}

}  // namespace

absl::StatusOr<Layout> FindLayout(const Sample& sample, const ReadOptions& options) {
  NEGPATH_ASSIGN_OR_RETURN(Layout layout, ChooseLayout(sample, options));
  if (!options.undirected) WarnIfCalledUndirected(sample, layout);
  return layout;
}

}  // namespace negpath

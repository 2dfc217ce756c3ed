#include "core/formats/tables/bare_columns.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/quote_rows.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool IsFraction(std::string_view cell) {
  return LooksNumeric(cell) && cell.find_first_of(".,") != std::string_view::npos;
}

absl::Status ChooseByNumber(const std::string& flag, const char* role, size_t count,
                            size_t& column) {
  if (flag.empty()) return absl::OkStatus();
  const std::optional<size_t> chosen = ColumnByNumber(flag, count);
  if (!chosen) {
    return BadInput("there is no header to find ", Quote(flag), " in; give --", role,
                    "-column a number from 1 to ", count,
                    ", or pass --header yes if this line is one");
  }
  column = *chosen;
  return absl::OkStatus();
}

// The first column that is neither empty nor, unless it may hold vertices, the rows' own numbers.
absl::StatusOr<size_t> FirstColumn(SampleRows rows, size_t count, const ReadOptions& options) {
  size_t first = 0;
  const auto is_empty = [&](const SampleRow& row) { return row.fields.at(first).empty(); };
  while (first + 3 < count && std::all_of(rows.begin(), rows.end(), is_empty)) ++first;
  if (count < first + 4 || !options.from_column.empty() || !CountsRows(rows, first)) return first;
  if (!LooksNumeric(rows[0].fields.at(first + 2))) return first + 1;
  // A few rows may count up by chance.
  constexpr size_t kTooManyForChance = 8;
  if (rows.size() < kTooManyForChance) return first;
  return BadInput("there is no header, and column ", first + 1,
                  " may number the rows or hold vertices; choose with --from-column ", first + 1,
                  " or --from-column ", first + 2);
}

bool LooksLikeQuotes(SampleRows rows, size_t first, size_t count) {
  return count == first + 3 &&
         std::all_of(rows.begin(), rows.end(),
                     [&](const SampleRow& row) {
                       return SplitPair(row.fields.at(first)) &&
                              !LooksNumeric(row.fields.at(first)) &&
                              LooksNumeric(row.fields.at(first + 1));
                     }) &&
         std::any_of(rows.begin(), rows.end(),
                     [&](const SampleRow& row) { return IsFraction(row.fields.at(first + 1)); });
}

// In "A -> B: 5", or in a list of neighbours, the colon would make two vertices of one.
absl::Status CheckNoColons(SampleRows rows, const CsvColumns& columns) {
  const auto has_colons = [&](size_t column) {
    return std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
      return row.fields.at(column).ends_with(':') && !row.fields.quoted(column);
    });
  };
  const bool from = has_colons(columns.from);
  if (from == has_colons(columns.to)) return absl::OkStatus();
  return BadInput("the colon of ", Quote(rows[0].fields[from ? columns.from : columns.to]),
                  " would be part of a name; write each edge as FROM TO WEIGHT, or put the name "
                  "in double quotes");
}

void DescribeBareColumns(Layout& layout) {
  const CsvColumns& columns = layout.columns;
  auto& facts = layout.reading.facts;
  facts.emplace_back("header", "none");
  for (const auto& [role, column] : RolesOf(columns)) {
    facts.emplace_back(role, absl::StrCat(column + 1));
  }
}

}  // namespace

absl::StatusOr<Layout> LayOutBareColumns(SampleRows rows, const ReadOptions& options) {
  const CsvRecord& row = rows[0].fields;
  Layout layout;
  CsvColumns& columns = layout.columns;
  columns.count = std::max<size_t>(UsualWidth(rows), 2);
  NEGPATH_ASSIGN_OR_RETURN(columns.from, FirstColumn(rows, columns.count, options));
  const bool quotes =
      options.format == Format::kBidAsk ||
      (options.format == Format::kAuto && LooksLikeQuotes(rows, columns.from, columns.count));
  NEGPATH_RETURN_IF_ERROR(ChooseByNumber(options.from_column, "from", columns.count, columns.from));

  const std::string_view second = row.at(columns.from + 1);
  const bool arrow = columns.count > columns.from + 3 && (second == "->" || second == "\u2192");
  const size_t next = columns.from + (quotes && LooksNumeric(second) ? 0 : arrow ? 2 : 1);
  columns.to = next < columns.count ? next : 0;
  NEGPATH_RETURN_IF_ERROR(ChooseByNumber(options.to_column, "to", columns.count, columns.to));
  columns.weight = std::max(columns.from, columns.to) + 1;
  if (row.size() == 3 && row[2].starts_with('{')) {
    layout.attribute = options.weight_column.empty() ? "weight" : options.weight_column;
    layout.reading.facts.emplace_back("weight attribute", Printable(layout.attribute));
  } else {
    NEGPATH_RETURN_IF_ERROR(
        ChooseByNumber(options.weight_column, "weight", columns.count, columns.weight));
  }

  if (quotes) {
    layout.format = Format::kBidAsk;
    columns.ask = columns.weight + 1;
    if (columns.ask >= columns.count) return BadInput("expected a pair, a bid and an ask");
  } else {
    if (columns.weight >= columns.count) columns.weight = kNoColumn;
    const CsvRecord& last_row = rows.back().fields;
    if (columns.count == 2 && options.default_weight.empty() && SplitPair(last_row[0]) &&
        IsFraction(last_row.at(1))) {
      return BadInput(
          "a pair needs a bid and an ask; for one rate to a row, use the columns from,to,rate");
    }
    NEGPATH_RETURN_IF_ERROR(CheckDistinct(columns));
    NEGPATH_RETURN_IF_ERROR(CheckNoColons(rows, columns));
  }
  const size_t last = quotes ? columns.ask : columns.weight;
  if (options.weight_column.empty() && last != kNoColumn && last + 1 < columns.count) {
    const std::string_view weight = row.at(columns.weight);
    if (weight.empty() ? options.default_weight.empty() : !LooksNumeric(weight)) {
      return BadInput("there is no header, and ", Quote(weight), " in column ", columns.weight + 1,
                      " is no weight; give the right column's number with --weight-column");
    }
    layout.reading.warnings.push_back(absl::StrCat("there is no header, so column ",
                                                   columns.weight + 1, " of ", columns.count,
                                                   " was taken for the ", quotes ? "bid" : "weight",
                                                   "; --weight-column takes another number"));
  }
  DescribeBareColumns(layout);
  return layout;
}

void WarnIfFirstRowStandsApart(NamedGraph& graph) {
  const EdgeList& edges = graph.graph.edges();
  if (edges.size() == 0 || graph.origin.PositionOf(EdgeId{0}) != 0) return;
  const VertexId ends[] = {edges.tails[0], edges.heads[0]};
  const auto is_end = [&](VertexId vertex) { return vertex == ends[0] || vertex == ends[1]; };
  if (LooksNumeric(graph.names[ends[0]]) || graph.names.size() <= 2) return;
  for (uint32_t edge = 1; edge < edges.size(); ++edge) {
    if ((is_end(edges.tails[edge]) || is_end(edges.heads[edge])) &&
        graph.origin.PositionOf(EdgeId{edge}) != 0) {
      return;
    }
  }
  graph.origin.reading.warnings.push_back(absl::StrCat(
      "the first row was read as an edge, but no other has ", Quote(graph.names[ends[0]]), " or ",
      Quote(graph.names[ends[1]]), "; if it is a title or a header, start it with \"# \""));
}

bool CountsRows(SampleRows rows, size_t column) {
  const uint64_t first = !rows.empty() && rows[0].fields.at(column) == "1" ? 1 : 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (ParseCardinal(rows[i].fields.at(column)) != first + i) return false;
  }
  return !rows.empty();
}

}  // namespace negpath

#include "core/formats/tables/headed_layout.h"

#include <algorithm>
#include <string>

#include "core/formats/parser.h"
#include "core/formats/tables/bare_columns.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

void DescribeHeader(const CsvRecord& header, size_t line, const ReadOptions& options,
                    Layout& layout) {
  constexpr size_t kMostListed = 12;
  auto& facts = layout.reading.facts;
  facts.emplace_back("header", absl::StrCat("line ", line + 1));
  const auto roles = RolesOf(layout.columns);
  for (const auto& [role, column] : roles) facts.emplace_back(role, Printable(header[column]));
  std::string ignored;
  for (size_t i = 0, listed = 0; i < layout.columns.count && listed <= kMostListed; ++i) {
    if (std::any_of(roles.begin(), roles.end(), [i](auto role) { return role.second == i; }))
      continue;
    absl::StrAppend(&ignored, listed == 0 ? "" : ", ",
                    listed == kMostListed ? "..." : Quote(header[i]));
    ++listed;
  }
  if (!ignored.empty()) facts.emplace_back("ignored columns", ignored);
  if (options.weights == WeightKind::kCost && options.weight_column.empty() &&
      layout.format != Format::kBidAsk &&
      Lowercase(header.at(layout.columns.weight)).ends_with("rate")) {
    layout.reading.warnings.emplace_back(
        "the rates were read as costs, which add up; for exchange rates, pass --weights rate");
  }
}

// "Buy" and "Sell" may head currencies, or prices.
void WarnIfEndsAreAmounts(const CsvRecord& header, const CsvRecord& row, Layout& layout) {
  const auto is_amount = [&](size_t column) {
    return LooksNumeric(row.at(column)) && row[column].find_first_of(".,") != std::string::npos &&
           row[column].find("000e+") == std::string::npos && !row[column].ends_with(".0");
  };
  const CsvColumns& columns = layout.columns;
  if (HasUsualHeadings(header) || !is_amount(columns.from) || !is_amount(columns.to)) return;
  layout.reading.warnings.push_back(
      absl::StrCat("the vertices, such as ", Quote(row[columns.from]),
                   ", look like amounts; --from-column and --to-column choose other columns"));
}

// R writes each row's number, and pandas prints it, with no heading. Those of a subset have gaps.
// Between commas, one field more is as likely to come from a decimal comma.
bool StartWithRowNumbers(SampleRows body, size_t headings) {
  const auto has_number = [&](const SampleRow& row) {
    return row.fields.size() == headings + 1 && row.width() > headings &&
           ParseCardinal(row.fields[0]);
  };
  if (body.empty() || !std::all_of(body.begin(), body.end(), has_number)) return false;
  const bool quoted = body[0].fields.quoted(0);
  const bool counts = CountsRows(body, 0);
  return (quoted && counts) ||
         ((quoted || counts) && body.size() > 1 && body[0].fields.separator() != ',');
}

}  // namespace

Layout HeadedLayout(const SampleRow& header, const CsvColumns& columns, SampleRows body,
                    const ReadOptions& options) {
  Layout layout = {.format = columns.ask == kNoColumn ? Format::kCsv : Format::kBidAsk,
                   .preamble_lines = header.end_line,
                   .has_header = true,
                   .columns = columns};
  DescribeHeader(header.fields, header.line, options, layout);
  if (StartWithRowNumbers(body, columns.count)) {
    if (!body[0].fields.quoted(0) || !CountsRows(body, 0)) {
      layout.reading.warnings.emplace_back(
          "the rows have one field more than the header, so the first was taken for a row number");
    }
    auto& [from, to, weight, count, ask] = layout.columns;
    for (size_t* column : {&from, &to, &weight, &count, &ask})
      *column += *column != kNoColumn ? 1 : 0;
  } else if (header.fields.size() > columns.count && CountsRows(body, columns.count) &&
             body.size() > 1) {
    // The rows' numbers come last, under an empty heading.
    ++layout.columns.count;
  }
  if (!body.empty() && options.from_column.empty()) {
    WarnIfEndsAreAmounts(header.fields, body[0].fields, layout);
  }
  return layout;
}

}  // namespace negpath

#include "core/formats/tables/row_reader.h"

#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {

absl::Status RowReader::CheckWidth(const CsvRecord& row) const {
  if (FitsColumns(row, layout_.columns)) return absl::OkStatus();
  const size_t count = layout_.columns.count;
  const char* hint = "";
  if (row.size() > count && layout_.separator == ',') {
    hint = "; a name or a number with a comma needs double quotes";
  } else if (row.size() > count && layout_.separator == ' ') {
    hint = "; a name with a space needs double quotes, or another --delimiter";
  }
  return BadInput(layout_.has_header ? "the header has " : "the other rows have ", count,
                  " fields, but this row has ", row.size(), hint);
}

absl::StatusOr<Number> RowReader::ParseCell(std::string_view cell, const char* role,
                                            std::string& scratch) const {
  cell = Trim(cell.substr(0, cell.find(" #")));
  if (cell.empty()) return BadInput("the ", role, " is missing");
  absl::StatusOr<Number> number = layout_.numbers.Parse(cell, scratch);
  if (!number.ok()) return BadInput("the ", role, " ", number.status().message());
  return number;
}

void LineTally::Warn(const char* what, Reading& reading) const {
  if (count_ == 0) return;
  const std::string more = count_ > 1 ? absl::StrCat(" and ", count_ - 1, " more") : "";
  reading.warnings.push_back(absl::StrCat("on line ", first_, more, ", ", what));
}

}  // namespace negpath

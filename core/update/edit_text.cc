#include "core/update/edit_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/csv_record.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

enum EditColumn { kActionColumn, kEdgeColumn, kFromColumn, kToColumn, kWeightColumn };
constexpr std::array<std::string_view, 5> kEditHeadings = {"action", "edge", "from", "to",
                                                           "weight"};

absl::StatusOr<uint64_t> ParseEdgeId(std::string_view text) {
  uint64_t id = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, id);
  if (error == std::errc{} && stop == end) return id;
  return BadInput(Quote(text), " is not an edge's id, which is its position from 0");
}

absl::StatusOr<Edit::Action> ParseAction(std::string_view text) {
  const std::string word = Lowercase(text);
  if (word == "add") return Edit::Action::kAdd;
  if (word == "remove") return Edit::Action::kRemove;
  if (word == "reweight") return Edit::Action::kReweight;
  return BadInput("the action must be add, remove or reweight, not ", Quote(text));
}

absl::StatusOr<std::vector<EditColumn>> ParseEditHeadings(const CsvRecord& record) {
  std::vector<EditColumn> columns;
  for (size_t i = 0; i < record.filled_size(); ++i) {
    const std::string heading = Lowercase(record[i]);
    const auto* known = std::ranges::find(kEditHeadings, heading == "rate" ? "weight" : heading);
    if (known == kEditHeadings.end()) {
      return BadInput("the heading ", Quote(record[i]),
                      " is none of action, edge, from, to and weight");
    }
    const auto column = static_cast<EditColumn>(known - kEditHeadings.begin());
    if (std::ranges::count(columns, column) > 0) {
      return BadInput("the heading ", Quote(record[i]), " comes twice");
    }
    columns.push_back(column);
  }
  if (std::ranges::count(columns, kActionColumn) == 0)
    return BadInput("no column is headed action");
  return columns;
}

absl::StatusOr<Edit> ParseEditRow(const std::vector<EditColumn>& columns, const CsvRecord& record) {
  if (record.filled_size() > columns.size())
    return BadInput("the row has more fields than headings");
  std::array<std::string, kEditHeadings.size()> cells;
  for (size_t i = 0; i < record.filled_size(); ++i) cells[columns[i]] = record[i];
  Edit edit = {.from = cells[kFromColumn], .to = cells[kToColumn], .weight = cells[kWeightColumn]};
  NEGPATH_ASSIGN_OR_RETURN(edit.action, ParseAction(cells[kActionColumn]));
  if (cells[kEdgeColumn].empty()) {
    if (!edit.from.empty() && !edit.to.empty()) return edit;
    return BadInput("the row needs both from and to",
                    edit.action == Edit::Action::kAdd ? "" : ", or else an edge");
  }
  if (edit.action == Edit::Action::kAdd) return BadInput("a new edge takes the next id; give none");
  if (!edit.from.empty() || !edit.to.empty()) return BadInput("give an edge or its ends, not both");
  NEGPATH_ASSIGN_OR_RETURN(edit.edge, ParseEdgeId(cells[kEdgeColumn]));
  return edit;
}

// Takes the next record, which may span lines, from `text`.
absl::Status TakeRecord(std::string_view& text, uint64_t& lines, CsvRecord& record) {
  do {
    ++lines;
    NEGPATH_RETURN_IF_ERROR(record.AddLine(TakeLine(text)));
  } while (record.open() && !text.empty());
  return record.open() ? BadInput("a quote is never closed") : absl::OkStatus();
}

}  // namespace

absl::StatusOr<Edit> ParseEdit(Edit::Action action, std::string_view text) {
  CsvRecord record;
  uint64_t lines = 0;
  NEGPATH_RETURN_IF_ERROR(TakeRecord(text, lines, record));
  const bool weighted = action != Edit::Action::kRemove;
  const size_t naming = record.size() - (weighted ? 1 : 0);
  if (!text.empty() || (naming != 2 && (naming != 1 || action == Edit::Action::kAdd))) {
    return BadInput("expected ", action == Edit::Action::kAdd ? "FROM,TO,WEIGHT"
                                 : weighted                   ? "EDGE,WEIGHT or FROM,TO,WEIGHT"
                                                              : "EDGE or FROM,TO");
  }
  Edit edit = {.action = action};
  if (weighted) edit.weight = record[naming];
  if (naming == 1) {
    NEGPATH_ASSIGN_OR_RETURN(edit.edge, ParseEdgeId(record[0]));
  } else {
    edit.from = record[0];
    edit.to = record[1];
  }
  return edit;
}

absl::StatusOr<EditTable> ParseEditTable(std::string_view text) {
  TakePrefix(text, "\ufeff");
  EditTable table;
  std::vector<EditColumn> columns;
  CsvRecord record;
  for (uint64_t lines = 0; !text.empty();) {
    const uint64_t line = lines + 1;
    if (columns.empty()) record.ChooseSeparator(text.substr(0, text.find('\n')));
    NEGPATH_RETURN_IF_ERROR(AtLine(line, TakeRecord(text, lines, record)));
    if (record.filled_size() == 0) continue;
    if (columns.empty()) {
      auto headings = ParseEditHeadings(record);
      NEGPATH_RETURN_IF_ERROR(AtLine(line, headings.status()));
      columns = *std::move(headings);
      continue;
    }
    absl::StatusOr<Edit> edit = ParseEditRow(columns, record);
    NEGPATH_RETURN_IF_ERROR(AtLine(line, edit.status()));
    table.edits.push_back(*std::move(edit));
    table.lines.push_back(line);
  }
  return table;
}

}  // namespace negpath

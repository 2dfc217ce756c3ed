#include "core/formats/tables/square_rows.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool IsWhole(const Number& number, int value) {
  return number.kind == Number::Kind::kDecimal && number.value.scale == 0 &&
         number.value.units == value;
}

class SquareRows final : public RowReader {
 public:
  using RowReader::RowReader;

  absl::Status AddColumnLabels() {
    for (const std::string& label : shape().column_labels) NEGPATH_RETURN_IF_ERROR(AddLabel(label));
    has_row_.resize(vertices_.size());
    return absl::OkStatus();
  }

  absl::Status Add(const CsvRecord& row, uint64_t line) override {
    if (rows_ == shape().size)
      return BadInput("the table is not square: it has more rows than its ", shape().size,
                      " columns");
    NEGPATH_ASSIGN_OR_RETURN(const uint32_t tail, VertexOf(row));
    ++rows_;
    size_t field = shape().row_labels ? 1 : 0;
    // A row may stop at a blank diagonal; in an undirected table, anywhere from the diagonal on.
    const bool stops_early =
        row.size() >= field + tail && row.size() < layout_.columns.count &&
        (options_.undirected || (tail + 1 == shape().size && !shape().omits_diagonal));
    if (!stops_early) NEGPATH_RETURN_IF_ERROR(CheckWidth(row));
    for (uint32_t head = 0; head < shape().size; ++head) {
      if (head == tail && shape().omits_diagonal) continue;
      const absl::Status added = AddCell(tail, head, row.at(field++), line);
      if (!added.ok()) return BadInput("column ", field, ": ", added.message());
    }
    return absl::OkStatus();
  }

  absl::StatusOr<NamedGraph> Finish(Reading reading) override {
    if (rows_ < shape().size) {
      return BadInput("the table is not square: it has ", shape().size, " columns, but ", rows_,
                      " rows; is it truncated? If it is a list of edges, pass --format edge-list");
    }
    if (vacant_ > 0)
      reading.facts.emplace_back("blank cells",
                                 absl::StrCat(vacant_, " off the diagonal, each no edge"));
    if (!rates()) {
      zeros_.Warn(
          "a cell of 0 is an edge that costs nothing; for no edge, leave it blank or write inf",
          reading);
      if (diagonal_ones_ == shape().size) {
        reading.warnings.emplace_back(
            "the diagonal is all 1; if these are exchange rates, pass --weights rate");
      }
    }
    VertexNames names = vertices_.size() == 0 ? VertexNames::Numbered(shape().size, 0)
                                              : std::move(vertices_).Finish(reading);
    return std::move(builder_).Finish(std::move(names), std::move(reading));
  }

 private:
  const SquareShape& shape() const { return layout_.square; }
  bool rates() const { return options_.weights == WeightKind::kRate; }

  absl::Status AddLabel(std::string_view label) {
    const uint32_t known = vertices_.size();
    NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, vertices_.Intern(label));
    return vertex == known ? absl::OkStatus()
                           : BadInput("the label ", Quote(label), " comes twice");
  }

  absl::StatusOr<uint32_t> VertexOf(const CsvRecord& row) {
    if (!shape().row_labels) return rows_;
    if (shape().column_labels.empty()) {
      NEGPATH_RETURN_IF_ERROR(AddLabel(row[0]));
      return rows_;
    }
    std::optional<uint32_t> vertex = vertices_.table().Find(row[0]);
    if (!vertex && Lowercase(row[0]) == Lowercase(shape().column_labels[rows_])) vertex = rows_;
    if (!vertex) return BadInput("the row ", Quote(row[0]), " has no column of that name");
    if (has_row_[*vertex]) return BadInput("the row ", Quote(row[0]), " comes twice");
    has_row_[*vertex] = true;
    return *vertex;
  }

  absl::Status AddCell(uint32_t tail, uint32_t head, std::string_view cell, uint64_t line) {
    if (IsVacant(cell)) {
      vacant_ += tail != head ? 1 : 0;
      return absl::OkStatus();
    }
    NEGPATH_ASSIGN_OR_RETURN(const Number number,
                             ParseCell(cell, rates() ? "rate" : "weight", scratch_));
    if (tail == head) {
      diagonal_ones_ += IsWhole(number, 1) ? 1 : 0;
      if (IsWhole(number, 0) || (rates() && IsWhole(number, 1))) return absl::OkStatus();
    } else if (IsWhole(number, 0) && std::exchange(last_zero_line_, line) != line) {
      zeros_.Add(line);
    }
    return builder_.Add(tail, head, number);
  }

  uint32_t rows_ = 0;
  std::vector<bool> has_row_;
  uint64_t vacant_ = 0;
  uint64_t diagonal_ones_ = 0;
  LineTally zeros_;
  uint64_t last_zero_line_ = 0;
  std::string scratch_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<RowReader>> MakeSquareRows(const Layout& layout,
                                                          const ReadOptions& options) {
  // A row of more cells than that would pass the limit on a line.
  const uint64_t limit =
      std::min<uint64_t>(options.limits.max_vertices, options.limits.max_line_bytes);
  if (layout.square.size > limit) {
    return BadInput("the table has ", layout.square.size, " columns; the limit is ", limit);
  }
  if (!(options.from_column + options.to_column + options.weight_column).empty()) {
    return BadInput("columns were chosen, but in a square table every column holds weights");
  }
  auto rows = std::make_unique<SquareRows>(layout, options);
  NEGPATH_RETURN_IF_ERROR(rows->AddColumnLabels());
  return rows;
}

}  // namespace negpath

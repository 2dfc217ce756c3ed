// Reads a table of any kind: holds back a sample of its lines until the layout is known, and from
// then on gives each row to the reader of that kind.
#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/detect.h"
#include "core/formats/parser.h"
#include "core/formats/tables/csv_record.h"
#include "core/formats/tables/edge_rows.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/plain_rows.h"
#include "core/formats/tables/quote_rows.h"
#include "core/formats/tables/square_rows.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

class TableParser final : public Parser {
 public:
  explicit TableParser(const ReadOptions& options) : options_(options) {}

  absl::Status Parse(std::string_view lines) override {
    while (rows_ == nullptr && !lines.empty()) {
      NEGPATH_RETURN_IF_ERROR(AddToSample(TakeLine(lines)));
    }
    return ParseBody(lines);
  }

  uint64_t lines_parsed() const override { return line_; }

  absl::Status Close() override {
    return rows_ == nullptr ? Start(/*complete=*/true) : absl::OkStatus();
  }

  uint64_t MemoryBytes() const override {
    return sample_.capacity() + (rows_ ? rows_->MemoryBytes() : 0);
  }

  absl::StatusOr<NamedGraph> Finish() override {
    NEGPATH_RETURN_IF_ERROR(Close());
    if (record_.open()) return AtLine(record_line_, BadInput("a quote is never closed"));
    commented_rows_.Warn("a comment looks like a row, and was left out", layout_.reading);
    return rows_->Finish(std::move(layout_.reading));
  }

 private:
  struct Piece {
    std::string_view lines;
    PlainRows plain;
  };

  absl::Status AddToSample(std::string_view line) {
    constexpr int kFewestLines = 4;
    ++line_;
    if (line.size() > options_.limits.max_line_bytes)
      return AtLine(line_, LineTooLong(options_.limits));
    sample_.append(line).push_back('\n');
    const bool empty = Trim(line).find_first_not_of(",;|\"\t ") == std::string_view::npos;
    if (!empty && !IsRemark(line)) ++sample_lines_;
    const bool enough =
        sample_.size() >= (sample_lines_ >= kFewestLines ? kHeadBytes : kLongestPreamble);
    return enough ? Start(/*complete=*/false) : absl::OkStatus();
  }

  absl::Status Start(bool complete) {
    const std::string sample = std::exchange(sample_, {});
    NEGPATH_ASSIGN_OR_RETURN(layout_, FindLayout(Sample(sample, complete), options_));
    std::string_view body = sample;
    for (line_ = 0; line_ < layout_.preamble_lines; ++line_) TakeLine(body);
    record_ = CsvRecord(layout_.separator);
    if (layout_.format == Format::kSquareTable) {
      absl::StatusOr<std::unique_ptr<RowReader>> rows = MakeSquareRows(layout_, options_);
      if (!rows.ok()) return AtLine(std::max<uint64_t>(line_, 1), rows.status());
      rows_ = *std::move(rows);
    } else if (layout_.format == Format::kBidAsk) {
      rows_ = MakeQuoteRows(layout_, options_);
    } else {
      auto edges = std::make_unique<EdgeRows>(layout_, options_);
      // The fast path would take any other separator for a part of a number.
      if (std::string_view(",;\t| ").find(layout_.separator) != std::string_view::npos)
        edges_ = edges.get();
      rows_ = std::move(edges);
    }
    return ParseBody(body);
  }

  absl::Status ParseBody(std::string_view lines) {
    if (edges_ != nullptr && !lines.empty()) return ParseEdges(lines);
    while (!lines.empty()) NEGPATH_RETURN_IF_ERROR(ParseLine(TakeLine(lines)));
    return absl::OkStatus();
  }

  // Other threads split the next pieces while one adds the rows of this one.
  absl::Status ParseEdges(std::string_view lines) {
    absl::Status status;
    size_t taken = 0;
    const auto take = [&](tbb::flow_control& flow) -> Piece* {
      if (lines.empty()) {
        flow.stop();
        return nullptr;
      }
      Piece* const piece = &pieces_[taken++ % pieces_.size()];
      piece->lines = TakePiece(lines);
      return piece;
    };
    const auto split = [&](Piece* piece) {
      ScanPlainRows(piece->lines, layout_, options_.limits.max_line_bytes, piece->plain);
      return piece;
    };
    const auto add = [&](Piece* piece) {
      if (status.ok()) status = AddPiece(piece->plain);
    };
    tbb::parallel_pipeline(
        pieces_.size(), tbb::make_filter<void, Piece*>(tbb::filter_mode::serial_in_order, take) &
                            tbb::make_filter<Piece*, Piece*>(tbb::filter_mode::parallel, split) &
                            tbb::make_filter<Piece*, void>(tbb::filter_mode::serial_in_order, add));
    return status;
  }

  absl::Status AddPiece(const PlainRows& plain) {
    edges_->LookUp(plain);
    for (size_t next = 0; next < plain.rows.size();) {
      if (record_.open() || plain.rows[next].scale == PlainRows::kNotPlain) {
        NEGPATH_RETURN_IF_ERROR(ParseLine(plain.rows[next++].line));
      } else if (const absl::Status added = edges_->AddPlain(plain, next, line_); !added.ok()) {
        return AtLine(line_, added);
      }
    }
    return absl::OkStatus();
  }

  absl::Status ParseLine(std::string_view line) {
    ++line_;
    if (!record_.open()) {
      record_line_ = line_;
      record_bytes_ = 0;
    }
    return AtLine(record_line_, AddToRecord(line));
  }

  absl::Status AddToRecord(std::string_view line) {
    record_bytes_ += line.size() + (record_.open() ? 1 : 0);
    if (record_bytes_ > options_.limits.max_line_bytes) {
      if (!record_.open()) return LineTooLong(options_.limits);
      return BadInput("a quote is not closed within ", options_.limits.max_line_bytes, " bytes");
    }
    if (!record_.open()) {
      NEGPATH_ASSIGN_OR_RETURN(const bool comment, IsComment(line));
      if (comment || IsRule(line)) return absl::OkStatus();
    }
    NEGPATH_RETURN_IF_ERROR(record_.AddLine(line));
    if (record_.open() || record_.filled_size() == 0) return absl::OkStatus();
    return rows_->Add(record_, record_line_);
  }

  // A name may start as a comment does, so what follows the mark decides.
  absl::StatusOr<bool> IsComment(std::string_view whole) {
    const std::string_view line = Trim(whole);
    const bool hash = line.starts_with('#');
    if (!hash && !line.starts_with('%') && !line.starts_with("//")) return false;
    const std::string_view rest =
        line.substr(std::min(line.size(), line.find_first_not_of(line.front())));
    if (rest.starts_with(' ') && (hash || layout_.separator == ' ')) {
      if (LooksLikeRow(rest)) commented_rows_.Add(line_);
      return true;
    }
    if (!LooksLikeRow(whole,
                      /*any_weight=*/!hash && !rest.starts_with(' ') && layout_.separator != ' '))
      return true;
    if (!hash) return false;
    return BadInput(
        "the row starts with #; put a space after that if it is a comment, or else put its first "
        "field in double quotes");
  }

  bool LooksLikeRow(std::string_view line, bool any_weight = false) const {
    CsvRecord row(layout_.separator);
    const CsvColumns& columns = layout_.columns;
    if (!row.AddLine(line).ok()) return false;
    if (row.open()) return row.size() > 0 && layout_.separator != ' ';
    if (!FitsColumns(row, columns) || row.filled_size() < 2) return false;
    const std::string_view weight = row.at(columns.weight);
    return any_weight || IsVacant(weight) || LooksNumeric(weight) || weight.starts_with('{');
  }

  const ReadOptions& options_;
  uint64_t line_ = 0;
  std::string sample_;
  // Those of the sample that are neither empty nor comments.
  int sample_lines_ = 0;

  Layout layout_;
  // Null until the layout is known.
  std::unique_ptr<RowReader> rows_;
  // The same, if there is a fast path to it.
  EdgeRows* edges_ = nullptr;
  std::array<Piece, 6> pieces_;

  CsvRecord record_;
  // Where `record_` began, and its length so far.
  uint64_t record_line_ = 0;
  size_t record_bytes_ = 0;
  LineTally commented_rows_;
};

}  // namespace

std::unique_ptr<Parser> MakeCsvParser(const ReadOptions& options) {
  return std::make_unique<TableParser>(options);
}

}  // namespace negpath

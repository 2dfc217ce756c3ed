#include "core/formats/tables/strict.h"

#include <string>
#include <utility>

#include "core/formats/decimal.h"
#include "core/formats/tables/dimacs_lines.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::optional<CsvColumns> FindExactColumns(const CsvRecord& header, const ReadOptions& options) {
  const absl::StatusOr<CsvColumns> columns = FindColumns(header, options);
  if (!columns.ok() || columns->weight == kNoColumn || columns->ask != kNoColumn)
    return std::nullopt;
  const auto is_exact = [&](size_t column, EdgePart part, const std::string& chosen) {
    return chosen.empty() ? RankOfHeading(header[column], part, options.weights) == kRankUsual
                          : Lowercase(Trim(header[column])) == Lowercase(Trim(chosen));
  };
  const bool exact = is_exact(columns->from, EdgePart::kFrom, options.from_column) &&
                     is_exact(columns->to, EdgePart::kTo, options.to_column) &&
                     is_exact(columns->weight, EdgePart::kWeight, options.weight_column);
  return exact ? std::optional(*columns) : std::nullopt;
}

bool IsEdge(const CsvRecord& row, const CsvColumns& columns) {
  return row.size() >= columns.count && row.filled_size() <= columns.count &&
         !row[columns.from].empty() && !row[columns.to].empty() &&
         ParseDecimal(Trim(row[columns.weight])).ok();
}

class StrictListFinder {
 public:
  StrictListFinder(const Sample& sample, const ReadOptions& options)
      : sample_(sample), options_(options) {}

  std::optional<StrictList> Find() && {
    for (size_t line = 0; line < sample_.lines().size(); ++line) {
      if (!AddLine(line)) return std::nullopt;
    }
    if (!in_body_ || (row_.fields.open() && sample_.complete())) return std::nullopt;
    list_.split.separator = row_.fields.separator();
    list_.split.complete = sample_.complete() && list_.split.rows.size() < kMostSampleRows;
    return std::move(list_);
  }

 private:
  // Each returns false if the list is not strict.
  bool AddLine(size_t line) {
    const std::string_view text = sample_.lines()[line];
    if (!row_.fields.open()) {
      if (Trim(text).starts_with('#')) return AddComment(text, line);
      if (!in_body_) row_.fields.ChooseSeparator(text);
      row_.line = line;
    }
    row_.end_line = line + 1;
    if (!row_.fields.AddLine(text).ok()) return false;
    if (row_.fields.open() || row_.width() == 0) return true;
    if (!in_body_ && row_.width() == 1) {
      if (line > 0 || sample_.named_separator() == 0) list_.titles.push_back(row_);
      return true;
    }
    if (list_.split.rows.size() < kMostSampleRows) list_.split.rows.push_back(row_);
    return in_body_ ? AddEdge() : AddFirstRow();
  }

  bool AddComment(std::string_view text, size_t line) {
    if (in_body_) return false;
    SampleRow comment = {.line = line};
    comment.fields.ChooseSeparator(text);
    if (comment.fields.AddLine(text.substr(text.find('#') + 1)).ok()) TakeHeader(comment);
    return true;
  }

  bool AddFirstRow() {
    in_body_ = true;
    if (TakeHeader(row_)) return true;
    list_.header.end_line = row_.line;
    return has_header_ && AddEdge() && CheckTitles();
  }

  bool AddEdge() {
    ++list_.edges;
    return IsEdge(row_.fields, list_.columns);
  }

  // Whether `row` is a header. The last one counts.
  bool TakeHeader(const SampleRow& row) {
    if (row.width() < 3) return false;
    const std::optional<CsvColumns> columns = FindExactColumns(row.fields, options_);
    if (!columns) return false;
    list_.header = row;
    list_.columns = *columns;
    return has_header_ = true;
  }

  // With no header row between them, only its separator tells the title "1 2 5" from an edge.
  // Below the comment, it is one.
  bool CheckTitles() {
    for (const SampleRow& title : list_.titles) {
      CsvRecord words(' ');
      if (!words.AddLine(title.fields[0]).ok() || !IsEdge(words, list_.columns)) continue;
      if (title.line > list_.header.line) return false;
      list_.title_may_be_edge = true;
    }
    return true;
  }

  const Sample& sample_;
  const ReadOptions& options_;
  StrictList list_;
  SampleRow row_;
  bool has_header_ = false;
  bool in_body_ = false;
};

// Drops comments from the start of `lines`, and returns the line that then comes first.
std::string_view SkipDimacsFiller(std::string_view& lines) {
  for (std::string_view rest = lines; !rest.empty(); lines = rest) {
    if (const std::string_view line = TakeLine(rest); !IsDimacsFiller(line)) return line;
  }
  return {};
}

std::optional<size_t> CountDimacsArcs(std::string_view lines, const ReadLimits& limits) {
  absl::StatusOr<DimacsProblem> problem = ParseProblemLine(SkipDimacsFiller(lines), limits);
  if (!problem.ok()) return std::nullopt;
  TakeLine(lines);
  problem->extra_columns = CountExtraColumns(SkipDimacsFiller(lines));
  ParsedArcs arcs;
  ParseArcLines(std::string(lines) + '\n', *problem, limits, problem->edge_count, arcs);
  if (!arcs.status.ok()) return std::nullopt;
  return arcs.edges.size();
}

}  // namespace

std::optional<StrictList> FindStrictList(const Sample& sample, const ReadOptions& options) {
  if ((options.format != Format::kAuto && options.format != Format::kCsv) ||
      options.header == false || !options.delimiter.empty()) {
    return std::nullopt;
  }
  return StrictListFinder(sample, options).Find();
}

std::optional<StrictFile> FindStrictFile(std::string_view head, bool complete,
                                         const ReadOptions& options) {
  if (!complete) head = head.substr(0, head.find_last_of("\r\n") + 1);
  if (options.format == Format::kAuto || options.format == Format::kDimacs) {
    if (const std::optional<size_t> arcs = CountDimacsArcs(head, options.limits))
      return StrictFile{Format::kDimacs, *arcs};
  }
  const std::optional<StrictList> list = FindStrictList(Sample(head, complete), options);
  if (!list) return std::nullopt;
  return StrictFile{Format::kCsv, list->edges};
}

}  // namespace negpath

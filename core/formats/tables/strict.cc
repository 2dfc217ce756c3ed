#include "core/formats/tables/strict.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/formats/decimal.h"
#include "core/formats/detect.h"
#include "core/formats/tables/dimacs_lines.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::optional<CsvColumns> FindExactColumns(const CsvRecord& header, const ReadOptions& options) {
  if (header.filled_size() < 3) return std::nullopt;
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
  return FitsColumns(row, columns) && !row[columns.from].empty() && !row[columns.to].empty() &&
         ParseDecimal(Trim(row[columns.weight])).ok();
}

// Without the mark of a comment. None if the line does not parse.
CsvRecord FieldsOf(std::string_view line) {
  CsvRecord fields;
  fields.ChooseSeparator(line);
  if (Trim(line).starts_with('#')) line.remove_prefix(line.find('#') + 1);
  return fields.AddLine(line).ok() ? fields : CsvRecord();
}

bool MayBeRow(std::string_view line) {
  return std::ranges::any_of(std::string_view(",;\t"), [line](char separator) {
    CsvRecord row(separator);
    return row.AddLine(line).ok() && row.size() + (row.open() ? 1 : 0) >= 3 &&
           row.filled_size() >= 2;
  });
}

// Whether carriage returns join a row to a header or a comment, where no count of fields shows it.
bool HidesRow(std::string_view line, const ReadOptions& options) {
  line = Trim(line);
  if (line.find('\r') == std::string_view::npos) return false;
  bool rows_may_follow = line.starts_with('#') && !FindExactColumns(FieldsOf(line), options);
  for (bool first = true; !line.empty(); first = false) {
    const std::string_view part = TakeBytes(line, line.find('\r'));
    TakePrefix(line, "\r");
    if (!first && rows_may_follow && MayBeRow(part)) return true;
    rows_may_follow = rows_may_follow || FindExactColumns(FieldsOf(part), options);
  }
  return false;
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
      if (!in_body_ && HidesRow(text, options_)) return false;
      if (Trim(text).starts_with('#')) {
        comments_.push_back(line);
        return !in_body_;
      }
      if (!in_body_) row_.fields.ChooseSeparator(text);
      row_.line = line;
    }
    row_.end_line = line + 1;
    if (!row_.fields.AddLine(text).ok()) return false;
    if (row_.fields.open() || row_.width() == 0) return true;
    if (!in_body_ && row_.width() == 1) {
      if (line > 0 || sample_.named_separator() == 0) list_.titles.push_back(row_);
      title_bytes_ += text.size() + 1;
      return title_bytes_ <= kHeadBytes;
    }
    if (list_.split.rows.size() < kMostSampleRows) list_.split.rows.push_back(row_);
    return in_body_ ? AddEdge() : AddFirstRow();
  }

  bool AddFirstRow() {
    in_body_ = true;
    return TakeHeader(row_) || (TakeCommentedHeader() && AddEdge() && WeighTitles());
  }

  bool TakeCommentedHeader() {
    constexpr size_t kMostTried = 1000;
    const auto is_header = [&](size_t line) {
      return TakeHeader({FieldsOf(sample_.lines()[line]), line, row_.line});
    };
    const auto nearest = comments_.rbegin();
    return std::any_of(nearest, nearest + std::min(comments_.size(), kMostTried), is_header);
  }

  bool AddEdge() {
    ++list_.edges;
    return IsEdge(row_.fields, list_.columns);
  }

  bool TakeHeader(const SampleRow& row) {
    const std::optional<CsvColumns> columns = FindExactColumns(row.fields, options_);
    if (!columns) return false;
    list_.header = row;
    list_.columns = *columns;
    return true;
  }

  // No header row parts these titles from the edges, so they may be edges or counts. One that has
  // the columns of an edge and stands below the header is surely no title.
  bool WeighTitles() {
    for (const SampleRow& title : list_.titles) {
      CsvRecord words(' ');
      const bool fits = words.AddLine(title.fields[0]).ok() && IsEdge(words, list_.columns);
      const bool below = title.line > list_.header.line;
      if (fits && below) return false;
      if (fits || below) list_.has_doubtful_title = true;
    }
    return true;
  }

  const Sample& sample_;
  const ReadOptions& options_;
  StrictList list_;
  SampleRow row_;
  std::vector<size_t> comments_;
  size_t title_bytes_ = 0;
  bool in_body_ = false;
};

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

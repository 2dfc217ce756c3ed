#include "core/formats/detect.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/formats/documents/documents.h"
#include "core/formats/numbers/number.h"
#include "core/formats/parser.h"
#include "core/formats/tables/csv_columns.h"
#include "core/formats/tables/csv_record.h"
#include "core/formats/tables/dimacs_lines.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

struct Signature {
  std::string_view prefix;
  const char* meaning;
};

constexpr Signature kNotText[] = {
    {"\x1f\x8b", "is compressed twice; unpack it once"},
    {"\x28\xb5\x2f\xfd", "is compressed twice; unpack it once"},
    {"PK\x03\x04", "is a zip archive or a workbook; unzip it, or save the sheet as CSV"},
    {"\xd0\xcf\x11\xe0", "is an Excel workbook; save the sheet as CSV"},
    {"\xfd\x37zXZ", "is compressed with xz; pipe it through xzcat"},
    {"7z\xbc\xaf", "is a 7-Zip archive; unpack it"},
    {"PAR1\x15", "is in Parquet; export it as CSV"},
    {{"SQLite format 3\0", 16}, "is an SQLite database; export the table as CSV"},
    {"\x93NUMPY", "is a NumPy array; write it with numpy.savetxt"},
    {"%PDF-1.", "is a PDF; save the table as CSV"},
    {{"\xff\xfe\0\0", 4}, "is in UTF-32; save it as UTF-8"},
    {{"\0\0\xfe\xff", 4}, "is in UTF-32; save it as UTF-8"},
    {"\xff\xfe", "is in UTF-16; leave out --encoding"},
    {"\xfe\xff", "is in UTF-16; leave out --encoding"},
};

// In lower case.
constexpr Signature kOtherFormats[] = {
    {"<!doctype html", "a web page"},
    {"<html", "a web page"},
    {"version https://git-lfs", "a Git LFS pointer, not the file that it stands for"},
    {"graph [", "GML"},
    {"*vertices ", "Pajek"},
};

std::vector<std::string> LowercaseWords(std::string_view line) {
  constexpr size_t kMostWords = 5;
  std::vector<std::string> words;
  for (std::string_view word; words.size() < kMostWords && !(word = TakeWord(line)).empty();) {
    words.push_back(Lowercase(word));
  }
  return words;
}

// Empty if there is none.
std::vector<std::string> TakeDimacsStatement(std::string_view& text) {
  SkipDimacsFiller(text);
  return LowercaseWords(Trim(TakeLine(text)));
}

bool IsDimacsArc(const std::vector<std::string>& words) {
  return words.size() >= 4 && words[0] == "a" && ParseNumber(words[1]).ok() &&
         ParseNumber(words[2]).ok();
}

// An edge list may have vertices called a, c and p, so no one line settles this.
bool IsDimacs(std::string_view head) {
  std::string_view rest = head;
  const std::vector<std::string> first = TakeDimacsStatement(rest);
  std::vector<std::string> next = TakeDimacsStatement(rest);
  if (first.empty()) {
    const std::vector<std::string> words = LowercaseWords(head.substr(0, head.find('\n')));
    const bool edge = words.size() >= 3 && ParseNumber(words[2]).ok();
    return !words.empty() && words[0] == "c" && !edge && !DetectDocument(head);
  }
  if (first[0] == "p") {
    if (first.size() >= 4 && (first[1] == "sp" || (next.size() < 2 && ParseNumber(first[2]).ok() &&
                                                   ParseNumber(first[3]).ok()))) {
      return true;
    }
    return IsDimacsArc(next) || (first.size() == 4 && IsOtherDimacsProblem(first[1]));
  }
  // Arcs without their problem line.
  if (!IsDimacsArc(first)) return false;
  while (IsDimacsArc(next)) next = TakeDimacsStatement(rest);
  return next.empty() || rest.empty();
}

// Such a header outweighs whatever the titles above it and the names below it resemble.
bool StartsWithUsualHeader(std::string_view head) {
  while (!head.empty()) {
    const std::string_view line = Trim(TakeLine(head));
    if (line.find_first_of("<{[") == 0) return false;
    if (line.starts_with('#') || line.starts_with('%')) continue;
    CsvRecord row;
    row.ChooseSeparator(line);
    if (!row.AddLine(line).ok()) return false;
    if (row.filled_size() > 1) return HasUsualHeadings(row);
  }
  return false;
}

}  // namespace

absl::Status CheckIsText(std::string_view head) {
  for (const auto& [prefix, meaning] : kNotText) {
    if (head.starts_with(prefix)) return BadInput("the file ", meaning);
  }
  const auto has_at = [head](size_t offset, std::string_view mark) {
    return head.size() > offset && head.substr(offset).starts_with(mark);
  };
  if (head.starts_with("BZh") && has_at(4, "1AY&SY")) {
    return BadInput("the file is compressed with bzip2; pipe it through bzcat");
  }
  const size_t nul = head.find('\0');
  if (nul == std::string_view::npos) return absl::OkStatus();
  if (has_at(257, "ustar")) return BadInput("the file is a tar archive; unpack it");
  return AtLine(
      1 + std::count(head.begin(), head.begin() + nul, '\n'),
      BadInput(
          "the file holds NUL bytes, so it is not text; if it is UTF-16, say so with --encoding"));
}

bool EndsLinesWithCr(std::string_view head) {
  if (head.find('\n') == std::string_view::npos) {
    return head.find('\r') < head.size() - 1;  // A last '\r' may yet be followed by '\n'.
  }
  // Among other line ends, one inside quotes or at the end of a field is none.
  bool quoted = false;
  for (size_t i = 0; i + 1 < head.size(); ++i) {
    quoted ^= head[i] == '"';
    if (head[i] != '\r' || quoted) continue;
    if (std::string_view("\r\n\t ,;").find(head[i + 1]) == std::string_view::npos) return true;
  }
  return false;
}

bool HasOnlyComments(std::string_view head) {
  std::string_view lines = head.substr(0, head.rfind('\n') + 1);
  return !lines.empty() && TakeDimacsStatement(lines).empty();
}

absl::StatusOr<Format> DetectFormat(std::string_view head) {
  std::string_view first;
  for (std::string_view rest = head; first.empty() && !rest.empty();) first = Trim(TakeLine(rest));
  if (first.empty()) return BadInput("the file is empty");
  if (IsDimacs(head)) return Format::kDimacs;
  if (StartsWithUsualHeader(head)) return Format::kCsv;

  const std::string start = Lowercase(first.substr(0, 80));
  const auto refuse = [](const char* what) {
    return BadInput("the file looks like ", what, "; negpath reads edge lists such as ",
                    "from,to,weight, and the other formats that --format lists");
  };
  for (const auto& [prefix, name] : kOtherFormats) {
    if (start.starts_with(prefix)) return refuse(name);
  }
  const bool dot =
      start.starts_with("digraph") || start.starts_with("graph") || start.starts_with("strict");
  if (dot && start.ends_with('{')) return refuse("DOT");
  return DetectDocument(head).value_or(Format::kCsv);
}

}  // namespace negpath

#include "core/formats/tables/csv_columns.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/number_style.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Each list has a space on both sides of every entry.
struct ColumnRole {
  const char* name;
  // The flag --FLAG-column chooses it. Null if none does.
  const char* flag;
  // Whole headings. One of `usual` wins over any of `rarer`, and that over any with one of `words`.
  std::string_view usual;
  // Compared by letters and digits alone.
  std::string_view rarer;
  // The first or the last word of a heading, as in "Cost (EUR)" or "edgeWeight".
  std::string_view words;
  // A last word that shows the column to hold something else, as in "start_time".
  std::string_view other_words = {};
};

constexpr std::string_view kNoVertexWords = " date time timestamp lat latitude lng lon longitude ";

constexpr ColumnRole kFromRole = {
    "from",
    "from",
    " from source src tail u ",
    " origin start node1 nodea vertex1 id1 v1 i parent predecessor base sell ",
    " from source src origin start base ",
    kNoVertexWords};
constexpr ColumnRole kToRole = {
    "to",
    "to",
    " to target dst destination head v ",
    " dest tgt end sink node2 nodeb vertex2 id2 v2 j child successor quote counter buy ",
    " to target dst destination dest end quote ",
    kNoVertexWords};
constexpr ColumnRole kCostRole = {
    "weight", "weight", " weight cost length distance w ",
    " rate weights costs wt dist len value price duration rating sign ",
    " weight cost length distance rate "};
constexpr ColumnRole kRateRole = {"weight", "weight", " rate ",
                                  " exchangerate fxrate price weight w value cost ",
                                  " rate price cost "};
constexpr ColumnRole kBidRole = {"bid", nullptr, " bid ",
                                 " bidprice bidrate bidpx bestbid bestbidprice ", ""};
constexpr ColumnRole kAskRole = {
    "ask", nullptr, " ask offer ",
    " askprice askrate askpx bestask bestaskprice offerprice offerrate bestoffer ", ""};
constexpr ColumnRole kPairRole = {"pair", "from", " pair symbol ",
                                  " ticker instrument market cross currencypair ccypair ",
                                  " pair "};
constexpr ColumnRole kBaseRole = {
    "base", "from", " base from ",
    " basecurrency baseasset baseccy source ccy1 currency1 fromcurrency ", ""};
constexpr ColumnRole kQuoteRole = {
    "quote", "to", " quote to ",
    " quotecurrency quoteasset quoteccy counter term target ccy2 currency2 tocurrency ", ""};

const ColumnRole& WeightRole(WeightKind weights) {
  return weights == WeightKind::kRate ? kRateRole : kCostRole;
}

bool IsListed(std::string_view list, const std::string& entry) {
  return !entry.empty() && entry.find(' ') == std::string::npos &&
         list.find(' ' + entry + ' ') != std::string_view::npos;
}

// In lower case, without a unit in brackets. A capital after a small letter starts a word.
std::vector<std::string> WordsOfHeading(std::string_view heading) {
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : heading.substr(0, heading.find_first_of("(["))) {
    const auto in_word = [](char b) { return absl::ascii_isalnum(b) || !absl::ascii_isascii(b); };
    if (in_word(c)) {
      if (!in_word(previous) || (absl::ascii_islower(previous) && absl::ascii_isupper(c))) {
        words.emplace_back();
      }
      words.back().push_back(absl::ascii_tolower(c));
    }
    previous = c;
  }
  return words;
}

// 0 if `heading` does not fit the role, and higher the better it does.
int RankOfHeading(std::string_view heading, const ColumnRole& role) {
  constexpr size_t kLongestHeading = 64;
  heading = Trim(heading);
  if (heading.empty() || heading.size() > kLongestHeading) return 0;
  if (IsListed(role.usual, Lowercase(heading))) return kRankUsual;
  const std::vector<std::string> words = WordsOfHeading(heading);
  if (words.empty()) return 0;
  std::string joined;
  for (const std::string& word : words) joined += word;
  if (IsListed(role.usual, joined) || IsListed(role.rarer, joined)) return kRankRarer;
  if (IsListed(role.other_words, words.back())) return 0;
  return IsListed(role.words, words.front()) || IsListed(role.words, words.back()) ? kRankByWord
                                                                                   : 0;
}

// The columns that fit best: those headed `chosen` or, if that is empty, as is usual for the role.
std::vector<size_t> BestColumns(const CsvRecord& header, const ColumnRole& role,
                                const std::string& chosen = {}) {
  const std::string wanted = Lowercase(Trim(chosen));
  std::vector<size_t> best;
  int best_rank = kRankByWord;
  const size_t count = header.filled_size();
  for (size_t i = 0; i < count; ++i) {
    const int rank = chosen.empty() ? RankOfHeading(header[i], role)
                                    : static_cast<int>(Lowercase(Trim(header[i])) == wanted);
    if (rank > best_rank) best.clear();
    if (rank >= best_rank) best.push_back(i);
    best_rank = std::max(best_rank, rank);
  }
  if (const std::optional<size_t> column = ColumnByNumber(chosen, count); column && best.empty()) {
    best.push_back(*column);
  }
  return best;
}

std::string ListHeadings(const CsvRecord& header) {
  constexpr size_t kMostListed = 12;
  std::string list;
  for (size_t i = 0; i < std::min(header.size(), kMostListed); ++i) {
    absl::StrAppend(&list, i == 0 ? "" : ", ", Quote(header[i]));
  }
  return header.size() > kMostListed ? list + ", ..." : list;
}

absl::StatusOr<size_t> FindColumn(const CsvRecord& header, const ColumnRole& role,
                                  const std::string& chosen = {}) {
  const std::vector<size_t> found = BestColumns(header, role, chosen);
  if (found.size() == 1) return found[0];
  const std::string flag = role.flag != nullptr ? absl::StrCat("--", role.flag, "-column") : "";
  if (!found.empty()) {
    return BadInput("both ", Quote(header[found[0]]), " and ", Quote(header[found[1]]),
                    " could be the ", role.name, " column; rename one",
                    flag.empty() ? "" : ", or choose with " + flag);
  }
  return BadInput("there is no column ", Quote(chosen.empty() ? role.name : chosen), " among ",
                  ListHeadings(header), flag.empty() ? "" : "; choose one with " + flag);
}

absl::StatusOr<CsvColumns> FindQuoteColumns(const CsvRecord& header, const ReadOptions& options) {
  CsvColumns columns = {.count = header.filled_size()};
  NEGPATH_ASSIGN_OR_RETURN(columns.weight, FindColumn(header, kBidRole, options.weight_column));
  NEGPATH_ASSIGN_OR_RETURN(columns.ask, FindColumn(header, kAskRole));
  if (BestColumns(header, kQuoteRole, options.to_column).empty() && options.to_column.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(columns.from, FindColumn(header, kPairRole, options.from_column));
    columns.to = columns.from;
  } else {
    NEGPATH_ASSIGN_OR_RETURN(columns.from, FindColumn(header, kBaseRole, options.from_column));
    NEGPATH_ASSIGN_OR_RETURN(columns.to, FindColumn(header, kQuoteRole, options.to_column));
  }
  return columns;
}

absl::StatusOr<CsvColumns> FindEdgeColumns(const CsvRecord& header, const ReadOptions& options) {
  CsvColumns columns = {.count = header.filled_size()};
  const ColumnRole& weight = WeightRole(options.weights);
  const absl::StatusOr<size_t> from = FindColumn(header, kFromRole, options.from_column);
  if (!from.ok() && options.to_column.empty() && BestColumns(header, kToRole).empty()) {
    return BadInput(from.status().message(),
                    ", and the others with --to-column and --weight-column");
  }
  NEGPATH_ASSIGN_OR_RETURN(columns.from, from);
  NEGPATH_ASSIGN_OR_RETURN(columns.to, FindColumn(header, kToRole, options.to_column));
  const absl::StatusOr<size_t> found = FindColumn(header, weight, options.weight_column);
  if (!options.weight_column.empty() || !BestColumns(header, weight).empty()) {
    NEGPATH_ASSIGN_OR_RETURN(columns.weight, found);
  } else if (options.default_weight.empty()) {
    return BadInput(found.status().message(), ", or give all edges one with --default-weight");
  } else {
    columns.weight = kNoColumn;
  }
  NEGPATH_RETURN_IF_ERROR(CheckDistinct(columns));
  return columns;
}

}  // namespace

absl::StatusOr<CsvColumns> FindColumns(const CsvRecord& header, const ReadOptions& options) {
  if (options.format == Format::kBidAsk) return FindQuoteColumns(header, options);
  absl::StatusOr<CsvColumns> edges = FindEdgeColumns(header, options);
  const bool weighted = edges.ok() && edges->weight != kNoColumn;
  if (!options.weight_column.empty() || BestColumns(header, kBidRole).empty() ||
      BestColumns(header, kAskRole).empty() ||
      (weighted && RankOfHeading(header[edges->weight], kCostRole) == kRankUsual)) {
    return edges;
  }
  return FindQuoteColumns(header, options);
}

int RankOfHeading(std::string_view heading, EdgePart part, WeightKind weights) {
  if (part == EdgePart::kWeight) return RankOfHeading(heading, WeightRole(weights));
  return RankOfHeading(heading, part == EdgePart::kFrom ? kFromRole : kToRole);
}

bool HasEndHeadings(const CsvRecord& row) {
  const std::vector<size_t> from = BestColumns(row, kFromRole);
  const std::vector<size_t> to = BestColumns(row, kToRole);
  return !from.empty() && !to.empty() && from != to;
}

bool HasUsualHeadings(const CsvRecord& row) {
  const auto has = [&](const ColumnRole& role) {
    const std::vector<size_t> best = BestColumns(row, role);
    return !best.empty() && RankOfHeading(row[best[0]], role) == kRankUsual;
  };
  return has(kFromRole) && has(kToRole) && has(kCostRole);
}

std::optional<size_t> ColumnByNumber(std::string_view flag, size_t count) {
  const std::optional<uint64_t> number = ParseCardinal(flag);
  if (!number || *number == 0 || *number > count) return std::nullopt;
  return *number - 1;
}

std::vector<std::pair<const char*, size_t>> RolesOf(const CsvColumns& columns) {
  const auto& [from, to, weight, count, ask] = columns;
  if (weight == kNoColumn) return {{"from column", from}, {"to column", to}};
  if (ask == kNoColumn)
    return {{"from column", from}, {"to column", to}, {"weight column", weight}};
  if (from == to) return {{"pair column", from}, {"bid column", weight}, {"ask column", ask}};
  return {{"base column", from}, {"quote column", to}, {"bid column", weight}, {"ask column", ask}};
}

absl::Status CheckDistinct(const CsvColumns& columns) {
  if (columns.from != columns.to && columns.from != columns.weight &&
      columns.to != columns.weight) {
    return absl::OkStatus();
  }
  return BadInput("the from, to and weight columns must be three different ones");
}

}  // namespace negpath

#include "core/formats/tables/quote_rows.h"

#include <algorithm>
#include <set>
#include <string>

#include "absl/strings/ascii.h"
#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool IsCrossed(const Number& bid, const Number& ask) {
  if (bid.kind != Number::Kind::kDecimal || ask.kind != Number::Kind::kDecimal) return false;
  const int scale = std::max(bid.value.scale, ask.value.scale);
  const std::optional<Int128> high = ToUnits(bid.value, scale);
  const std::optional<Int128> low = ToUnits(ask.value, scale);
  return high && low && *low > 0 && *high > *low;
}

// Other long codes are in doubt: BNBBUSD may be BNB/BUSD or BNBB/USD.
std::optional<std::pair<std::string_view, std::string_view>> SplitJoinedPair(
    std::string_view pair) {
  const std::string lower = Lowercase(pair);
  size_t at = 3;
  if (pair.size() > 4 && (lower.ends_with("usdt") || lower.ends_with("usdc"))) {
    at = pair.size() - 4;
  } else if (pair.size() != 6 || !std::all_of(pair.begin(), pair.end(), absl::ascii_isalpha)) {
    return std::nullopt;
  }
  return std::pair(pair.substr(0, at), pair.substr(at));
}

// Whether one part may be the whole pair and the other a vendor's mark, as in FX:EURUSD, EURUSD.m,
// EURUSD_i and BTC/USDT:USDT.
bool MayHaveVendorMark(std::string_view base, char divider, std::string_view quote) {
  if (divider == '/') return quote.find(':') != std::string_view::npos;
  if (divider != '-' && divider != '_') return SplitJoinedPair(base) || SplitJoinedPair(quote);
  return SplitJoinedPair(base) && (quote.size() < 3 || Lowercase(quote) == "perp");
}

class QuoteRows final : public RowReader {
 public:
  QuoteRows(const Layout& layout, const ReadOptions& options) : RowReader(layout, options) {
    builder_.ReadRates();
  }

  absl::Status Add(const CsvRecord& row, uint64_t line) override {
    NEGPATH_RETURN_IF_ERROR(CheckWidth(row));
    const CsvColumns& columns = layout_.columns;
    std::optional pair = std::pair(row[columns.from], row[columns.to]);
    if (columns.from == columns.to) pair = SplitPair(row[columns.from]);
    if (!pair) {
      return BadInput("it is not clear where the pair ", Quote(row[columns.from]),
                      " divides; write it as BASE/QUOTE, or choose two columns with --from-column "
                      "and --to-column");
    }
    if (pair->first.empty() || pair->second.empty()) return BadInput("a currency is missing");
    NEGPATH_ASSIGN_OR_RETURN(const VertexId base, vertices_.Intern(pair->first));
    NEGPATH_ASSIGN_OR_RETURN(const VertexId quote, vertices_.Intern(pair->second));
    NEGPATH_ASSIGN_OR_RETURN(const Number bid, ParseCell(row[columns.weight], "bid", bid_text_));
    NEGPATH_ASSIGN_OR_RETURN(const Number ask, ParseCell(row[columns.ask], "ask", ask_text_));
    if (pairs_.size() < kMostRememberedPairs && !pairs_.emplace(base, quote).second)
      repeated_.Add(line);
    if (IsCrossed(bid, ask)) crossed_.Add(line);
    return builder_.AddPair(base, quote, bid, ask, /*invert_back=*/true);
  }

  absl::StatusOr<NamedGraph> Finish(Reading reading) override {
    repeated_.Warn(
        "a pair is quoted again; all its quotes count at once, so old ones may show a false "
        "arbitrage",
        reading);
    crossed_.Warn("the bid is above the ask, which is an arbitrage by itself", reading);
    VertexNames names = std::move(vertices_).Finish(reading);
    return std::move(builder_).Finish(std::move(names), std::move(reading));
  }

 private:
  static constexpr size_t kMostRememberedPairs = 100'000;

  std::set<std::pair<VertexId, VertexId>> pairs_;
  LineTally repeated_;
  std::string bid_text_;
  std::string ask_text_;
  LineTally crossed_;
};

}  // namespace

std::optional<std::pair<std::string_view, std::string_view>> SplitPair(std::string_view pair) {
  // Yahoo's mark for a currency pair.
  if (pair.ends_with("=X")) pair.remove_suffix(2);
  for (const char divider : std::string_view("/-_:. ")) {
    const size_t at = pair.find(divider);
    if (at == std::string_view::npos) continue;
    const std::string_view base = Trim(pair.substr(0, at));
    const std::string_view quote = Trim(pair.substr(at + 1));
    if (base.empty() || quote.empty() || quote.find(divider) != std::string_view::npos ||
        MayHaveVendorMark(base, divider, quote))
      return std::nullopt;
    return std::pair(base, quote);
  }
  return SplitJoinedPair(pair);
}

std::unique_ptr<RowReader> MakeQuoteRows(const Layout& layout, const ReadOptions& options) {
  return std::make_unique<QuoteRows>(layout, options);
}

}  // namespace negpath

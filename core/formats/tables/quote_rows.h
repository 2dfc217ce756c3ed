// Reads a list of currency pairs with bid and ask. One unit of the base sells for the bid and costs
// the ask, so a row is the edge base -> quote at the bid, and quote -> base at 1 / ask.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "core/formats/tables/row_reader.h"

namespace negpath {

// The base and the quote of EUR/USD, BTC-USD, EURUSD or BTCUSDT. Empty if they are in doubt.
std::optional<std::pair<std::string_view, std::string_view>> SplitPair(std::string_view pair);

std::unique_ptr<RowReader> MakeQuoteRows(const Layout& layout, const ReadOptions& options);

}  // namespace negpath

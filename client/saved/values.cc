#include "client/saved/values.h"

#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::saved {
namespace {

bool StandsForInfinity(Int128 units) { return units == kUnreachable || units == kMinusInfinity; }

absl::Status Impossible(std::string_view key, std::string_view text) {
  return Wrong("no ", std::string(key), " of this graph can be ", Quote(text));
}

}  // namespace

bool HasValue(const JsonRow& row, std::string_view key) {
  const auto found = row.find(key);
  return found != row.end() && found->second.has_value();
}

std::optional<std::string> OptionalTextAt(const JsonRow& row, std::string_view key) {
  const auto found = row.find(key);
  return found == row.end() ? std::nullopt : found->second;
}

absl::StatusOr<std::string_view> TextAt(const JsonRow& row, std::string_view key) {
  const auto found = row.find(key);
  if (found != row.end() && found->second) return std::string_view{*found->second};
  return absl::InvalidArgumentError("it lacks a " + Quote(key));
}

absl::StatusOr<Decimal> NumberAt(const JsonRow& row, std::string_view key) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view text, TextAt(row, key));
  if (text == "inf") return Decimal{kUnreachable};
  if (text == "-inf") return Decimal{kMinusInfinity};
  absl::StatusOr<Decimal> value = ParseDecimal(text);
  if (!value.ok() || StandsForInfinity(value->units)) return Impossible(key, text);
  return value;
}

absl::StatusOr<Distance> InUnits(Decimal value, std::string_view key, int scale) {
  if (StandsForInfinity(value.units)) return value.units;
  const std::optional<Int128> units = ToUnits(value, scale);
  if (units && !StandsForInfinity(*units)) return *units;
  return Impossible(key, FormatDecimal(value.units, value.scale));
}

absl::StatusOr<uint64_t> IndexAt(const JsonRow& row, std::string_view key, uint64_t limit) {
  NEGPATH_ASSIGN_OR_RETURN(const Decimal index, NumberAt(row, key));
  if (index.scale == 0 && index.units >= 0 && index.units < limit)
    return static_cast<uint64_t>(index.units);
  return Impossible(key, *TextAt(row, key));
}

}  // namespace negpath::saved

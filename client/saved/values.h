// Typed values from the rows of a saved result. A missing value is INVALID_ARGUMENT, since then it
// is no result at all; one that no right result could have is FAILED_PRECONDITION.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "client/saved/json_rows.h"
#include "core/formats/decimal.h"

namespace negpath::saved {

template <typename... Pieces>
absl::Status Wrong(const Pieces&... flaw) {
  return absl::FailedPreconditionError(absl::StrCat(flaw...));
}

// Null counts as missing.
bool HasValue(const JsonRow& row, std::string_view key);
std::optional<std::string> OptionalTextAt(const JsonRow& row, std::string_view key);
absl::StatusOr<std::string_view> TextAt(const JsonRow& row, std::string_view key);

// Reads "inf" and "-inf" as kUnreachable and kMinusInfinity, with a scale of 0.
absl::StatusOr<Decimal> NumberAt(const JsonRow& row, std::string_view key);

// What NumberAt read under `key`, as a count of 10^-scale.
absl::StatusOr<Distance> InUnits(Decimal value, std::string_view key, int scale);

// A whole number below `limit`.
absl::StatusOr<uint64_t> IndexAt(const JsonRow& row, std::string_view key, uint64_t limit);

}  // namespace negpath::saved

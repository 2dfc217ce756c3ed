#include "proto/wire/numbers.h"

#include <algorithm>

namespace negpath::wire {

absl::Status Malformed(const std::string& flaw) {
  return absl::DataLossError("the result is malformed: " + flaw);
}

std::optional<Int128> ParseUnits(const std::string& text, int scale) {
  const absl::StatusOr<Decimal> value = ParseDecimal(text);
  return value.ok() ? ToUnits(*value, scale) : std::nullopt;
}

size_t AppendNumbers(const Distances& values, size_t begin, size_t count, v1::Numbers& numbers) {
  const int start = numbers.values_size();
  size_t bytes = count * kNarrowBytes;
  AppendColumn(*numbers.mutable_values(), count, [&](size_t i) -> int64_t {
    const Distance value = values[begin + i];
    if (value == static_cast<int64_t>(value)) return static_cast<int64_t>(value);
    if (value == kUnreachable) {
      numbers.add_infinite(start + i);
    } else if (value == kMinusInfinity) {
      numbers.add_minus_infinite(start + i);
    } else {
      numbers.add_wide(start + i);
      numbers.add_wide_values(ToString(value));
      bytes += kWideBytes;
    }
    return 0;
  });
  return bytes;
}

absl::Status NumberColumn::Add(const v1::Numbers& numbers) {
  const size_t start = narrow_.size();
  narrow_.resize(start + numbers.values_size());
  std::ranges::copy(numbers.values(), narrow_.data() + start);
  // In 64 bits this value would read as unreachable.
  for (size_t i = start; i < narrow_.size(); ++i) {
    if (narrow_[i] == INT64_MAX) wide_.emplace_back(i, INT64_MAX);
  }
  for (const uint32_t position : numbers.infinite()) {
    if (start + position >= narrow_.size()) return Malformed("an infinity out of range");
    narrow_[start + position] = INT64_MAX;
  }
  for (const uint32_t position : numbers.minus_infinite()) {
    if (start + position >= narrow_.size()) return Malformed("an infinity out of range");
    wide_.emplace_back(start + position, kMinusInfinity);
  }
  if (numbers.wide_size() != numbers.wide_values_size()) return Malformed("unmatched wide values");
  for (int i = 0; i < numbers.wide_size(); ++i) {
    const size_t index = start + numbers.wide(i);
    const std::optional<Int128> value = ParseUnits(numbers.wide_values(i), 0);
    if (index >= narrow_.size() || !value) return Malformed("a bad wide value");
    wide_.emplace_back(index, *value);
  }
  return absl::OkStatus();
}

Distances NumberColumn::Take() {
  Distances narrow(std::exchange(narrow_, {}));
  if (wide_.empty()) return narrow;
  Buffer<Distance> values(narrow.size());
  for (size_t i = 0; i < values.size(); ++i) values[i] = narrow[i];
  for (const auto& [index, value] : std::exchange(wide_, {})) values[index] = value;
  return Distances(std::move(values));
}

}  // namespace negpath::wire

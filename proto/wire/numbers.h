// Columns of exact numbers to and from the wire, piece by piece.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "core/formats/decimal.h"
#include "core/graph/distances.h"
#include "negpath/v1/result.pb.h"

namespace negpath::wire {

// Upper bounds on what each takes in a message.
inline constexpr size_t kIndexBytes = 5;
inline constexpr size_t kStringBytes = 4;  // Beside its text.
inline constexpr size_t kNarrowBytes = 10;
inline constexpr size_t kWideBytes = 1 + kIndexBytes + kStringBytes + kMaxDecimalLength;

// DATA_LOSS, for messages that do not add up to a result.
absl::Status Malformed(const std::string& flaw);

// Decimal text as a count of 10^-scale, if it is one.
std::optional<Int128> ParseUnits(const std::string& text, int scale);

// Appends `count` values, as value(i) gives them, with no check of the capacity for each.
template <typename T, typename Value>
void AppendColumn(google::protobuf::RepeatedField<T>& column, size_t count, Value value) {
  column.Reserve(column.size() + count);
  T* out = column.AddNAlreadyReserved(count);
  for (size_t i = 0; i < count; ++i) out[i] = value(i);
}

// Appends `count` of `values` from `begin` on. Returns an upper bound on the bytes added.
size_t AppendNumbers(const Distances& values, size_t begin, size_t count, v1::Numbers& numbers);

// The inverse of AppendNumbers. Stays in 64 bits unless a value needs more.
class NumberColumn {
 public:
  absl::Status Add(const v1::Numbers& numbers);

  size_t size() const { return narrow_.size(); }

  // Leaves the column empty.
  Distances Take();

 private:
  Buffer<int64_t> narrow_;
  std::vector<std::pair<size_t, Distance>> wide_;
};

}  // namespace negpath::wire

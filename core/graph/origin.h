// What ties a graph's edges and integer weights back to the input that they were read from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/buffer.h"
#include "core/graph/ids.h"

namespace negpath {

enum class WeightKind {
  kCost,
  // Exchange rates. An edge weighs -ln(rate), so a negative cycle is a product above one.
  kRate,
};

// What the reader of a result must know about the graph's weights.
struct Meaning {
  WeightKind weights = WeightKind::kCost;
  // The weights are upper bounds of the true ones, as they always are for rates. A negative cycle
  // is real; "no cycle" means none beyond 10^-scale an edge.
  bool rounded = false;
  // Some edge of the input leads both ways, as two edges at one position.
  bool undirected = false;
  // The edges are difference constraints: x - y <= c is the edge y -> x of weight c.
  bool constraints = false;

  friend bool operator==(const Meaning&, const Meaning&) = default;
};

// How a file was understood, for people to read.
struct Reading {
  // Such as {"format", "csv"} and {"weight column", "cost"}.
  std::vector<std::pair<std::string, std::string>> facts;
  // Whatever was left out or assumed, as whole clauses.
  std::vector<std::string> warnings;
};

// Strings packed end to end.
class TextColumn {
 public:
  void Add(std::string_view text) {
    text_.append(text);
    ends_.push_back(text_.size());
  }

  size_t size() const { return ends_.size(); }
  bool empty() const { return ends_.empty(); }
  std::string_view operator[](size_t index) const {
    const size_t start = index == 0 ? 0 : ends_[index - 1];
    return {text_.data() + start, ends_[index] - start};
  }

  size_t MemoryBytes() const { return text_.capacity() + sizeof(size_t) * ends_.capacity(); }

 private:
  std::string text_;
  Buffer<size_t> ends_;
};

// Each column has an entry for every edge, or is empty where the graph itself says the same.
struct Origin {
  Meaning meaning;
  Reading reading;

  // The position in the input that users know each edge by; never decreasing. A row that means no
  // edge leaves a gap, as does a removed edge, and a row that means two gives both its position.
  Buffer<EdgeId> positions;
  // With `positions`: one past the last position ever taken.
  uint64_t position_count = 0;

  // When rounded: the input's own number, as decimal text, or as "1/" and that for the inverse of
  // a rate.
  TextColumn numbers;
  // For rates: the fraction that each trade loses, which the weights include. May be empty.
  std::string fee;

  // For constraints: each edge's line as it was written, and that line's number, or 0.
  TextColumn lines;
  Buffer<uint64_t> line_numbers;

  EdgeId PositionOf(EdgeId edge) const {
    return positions.empty() || edge == kNoEdge ? edge : positions[edge];
  }

  size_t MemoryBytes() const {
    return sizeof(EdgeId) * positions.capacity() + numbers.MemoryBytes() + lines.MemoryBytes() +
           sizeof(uint64_t) * line_numbers.capacity();
  }
};

}  // namespace negpath

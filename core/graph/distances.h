// One exact number for each vertex, stored in 64 bits when the solver worked in 64 bits.
#pragma once

#include <cstdint>
#include <utility>

#include "core/base/buffer.h"
#include "core/graph/ids.h"

namespace negpath {

class Distances {
 public:
  Distances() = default;

  // INT64_MAX stands for kUnreachable. Only the wide form can hold kMinusInfinity.
  explicit Distances(Buffer<int64_t> values) : narrow_(std::move(values)) {}
  explicit Distances(Buffer<Distance> values) : wide_(std::move(values)) {}

  size_t size() const { return narrow_.size() + wide_.size(); }

  Distance operator[](size_t vertex) const {
    if (!wide_.empty()) return wide_[vertex];
    return narrow_[vertex] == INT64_MAX ? kUnreachable : narrow_[vertex];
  }

  friend bool operator==(const Distances& a, const Distances& b) {
    if (a.size() != b.size()) return false;
    for (size_t v = 0; v < a.size(); ++v) {
      if (a[v] != b[v]) return false;
    }
    return true;
  }

 private:
  // At most one of these holds values.
  Buffer<int64_t> narrow_;
  Buffer<Distance> wide_;
};

}  // namespace negpath

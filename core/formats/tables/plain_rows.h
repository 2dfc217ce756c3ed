// The fast path for lists of edges: rows as programs write them, split on any thread.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/formats/tables/layout.h"

namespace negpath {

// Aligned, because neighbours belong to other threads.
struct alignas(64) PlainRows {
  static constexpr int kNotPlain = -1;

  struct Row {
    // Without its '\n'.
    std::string_view line;
    // The weight is units / 10^scale. A line with the scale kNotPlain must be parsed in full.
    int64_t units;
    int scale;
    // The places in `names` of the tail and the head.
    std::array<uint32_t, 2> ends;
  };

  // One for each line.
  std::vector<Row> rows;
  // Most repeats are left out, to spare the one thread that looks names up.
  std::vector<std::string_view> names;
};

// Replaces `out` with the rows of `lines`, each of which ends in '\n'. A plain row means what the
// full parser would make of it, unless it lies inside a quoted field.
void ScanPlainRows(std::string_view lines, const Layout& layout, size_t max_line_bytes,
                   PlainRows& out);

}  // namespace negpath

// The fast path for lists of edges: rows as programs write them, split on any thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/formats/tables/layout.h"
#include "core/graph/vertex_names.h"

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
  };

  // One for each line.
  std::vector<Row> rows;
  // Two for each line: the tail and the head.
  std::vector<std::string_view> names;
  // One for each name, or kNoVertex if it was not yet known.
  std::vector<VertexId> vertices;
};

// Replaces `out` with the rows of `lines`, each of which ends in '\n'. A plain row means what the
// full parser would make of it, unless it lies inside a quoted field.
void ScanPlainRows(std::string_view lines, const Layout& layout, size_t max_line_bytes,
                   const NameTable& known, PlainRows& out);

}  // namespace negpath

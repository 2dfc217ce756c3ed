// A graph under edit, with all that ties it to its input. It knows nothing of potentials.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/graph/named_graph.h"
#include "core/update/edge_numbers.h"
#include "core/update/edge_table.h"
#include "core/update/edit.h"
#include "core/update/growing_names.h"

namespace negpath::update {

struct Draft {
  explicit Draft(const NamedGraph& graph);

  // The one or two edges that a removal or a reweighting means, the way that it names first. Two
  // that are reweighted are the two ways of an undirected edge. Errors are
  // INVALID_ARGUMENT. Cost: logarithmic by position, and the tail's degree by ends.
  absl::StatusOr<std::vector<EdgeId>> Select(const Edit& edit) const;

  // The slots that hold an edge, in order.
  std::vector<EdgeId> Slots() const;

  // The graph as it is now. Its edge i is Slots()[i].
  absl::StatusOr<NamedGraph> Freeze() const;

  // A graph of only these edges, in this order, and their ends.
  absl::StatusOr<NamedGraph> Excerpt(std::span<const EdgeId> slots) const;

  size_t MemoryBytes() const;

  EdgeTable edges;
  EdgeNumbers numbers;
  GrowingNames names;
  // By slot, and never decreasing.
  Buffer<EdgeId> positions;
  uint64_t position_count;

  // As they were read. An edited constraint is spelled from its ends and its number instead.
  Reading reading;
  TextColumn lines;
  Buffer<uint64_t> line_numbers;
};

}  // namespace negpath::update

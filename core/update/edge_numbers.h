// The input's own number on each edge of an EdgeTable, and the scale at which numbers become
// weights. A number is text as in Origin::numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/base/stop.h"
#include "core/graph/named_graph.h"
#include "core/update/edge_table.h"

namespace negpath::update {

class EdgeNumbers {
 public:
  explicit EdgeNumbers(const NamedGraph& graph);

  int scale() const { return scale_; }
  const Meaning& meaning() const { return meaning_; }
  const std::string& fee() const { return fee_; }

  // The number that a user's `text` spells. INVALID_ARGUMENT if no edge can have it at any scale.
  absl::StatusOr<std::string> Parse(std::string_view text) const;

  // The number on the way back of an undirected edge.
  std::string Mirror(const std::string& number) const;

  // Empty if the number needs another scale.
  std::optional<Weight> WeightOf(std::string_view number) const;

  std::string Of(const EdgeTable& edges, EdgeId edge) const;
  bool IsEdited(EdgeId edge) const { return edited_.contains(edge); }

  // Returns what it replaces. Empty stands for the number that the edge was read with.
  std::string Replace(EdgeId edge, std::string number);

  struct Rescaled;
  // Chooses anew, as a reader would, a scale that holds the present numbers and `more`: an exact
  // one if there is any and the weights are not yet rounded. Cost: linear.
  absl::StatusOr<Rescaled> Rescale(const EdgeTable& edges, std::span<const std::string> more,
                                   const StopToken& stop) const;

  size_t MemoryBytes() const;

 private:
  int scale_;
  Meaning meaning_;
  std::string fee_;
  // Only when rounded: the number of each slot that is not in `edited_`.
  TextColumn read_;
  absl::flat_hash_map<EdgeId, std::string> edited_;
  size_t edited_bytes_ = 0;
};

struct EdgeNumbers::Rescaled {
  EdgeNumbers numbers;
  // By slot.
  Buffer<Weight> weights;
};

}  // namespace negpath::update

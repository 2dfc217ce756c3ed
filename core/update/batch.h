// Makes a batch of edits in a Draft, all or none, and remembers how to take it back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/update/draft.h"
#include "core/update/edit.h"

namespace negpath::update {

class Batch {
 public:
  // Each edit sees those before it. INVALID_ARGUMENT names the edit at fault, counting from 1.
  // After any error the draft is as it was.
  static absl::StatusOr<Batch> Make(Draft& draft, std::span<const Edit> edits,
                                    const EditOptions& options);

  // At most once, and before any other change to `draft`.
  void Undo(Draft& draft);

  // Every slot that the edits touched.
  std::vector<EdgeId> changed() const;
  // The position of each added edge.
  const std::vector<uint64_t>& added() const { return added_; }
  // Whether an edit added an edge or lowered a weight, as it takes to close a cycle.
  bool tightens() const { return tightens_; }
  // Whether every weight has changed with the scale.
  bool rescaled() const { return unscaled_.has_value(); }

  size_t MemoryBytes() const;

 private:
  struct Change {
    Edit::Action action;
    EdgeId slot;
    // What the slot held before.
    Weight weight;
    std::string number;
  };

  explicit Batch(const Draft& draft)
      : vertex_count_(draft.names.size()), position_count_(draft.position_count) {}

  absl::Status Run(Draft& draft, std::span<const Edit> edits, const EditOptions& options);
  absl::Status FitScale(Draft& draft, std::vector<std::string> numbers, const StopToken& stop);
  void SwapScale(Draft& draft);
  absl::Status Add(Draft& draft, const Edit& edit, const std::string& number,
                   const EditOptions& options);
  absl::Status Alter(Draft& draft, const Edit& edit, const std::string& number);
  void SetNumber(Draft& draft, Edit::Action action, EdgeId slot, const std::string& number);

  // As they were before.
  uint32_t vertex_count_;
  uint64_t position_count_;
  std::optional<EdgeNumbers::Rescaled> unscaled_;

  std::vector<Change> changes_;
  std::vector<uint64_t> added_;
  bool tightens_ = false;
};

}  // namespace negpath::update

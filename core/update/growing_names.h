// A graph's vertex names, and those that edits add. Numbered vertices stay numbered for as long as
// each new name is the next number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/graph/vertex_names.h"

namespace negpath::update {

class GrowingNames {
 public:
  explicit GrowingNames(VertexNames names) : base_(std::move(names)) {}

  uint32_t size() const { return base_.size() + added_.size(); }
  bool labelled() const { return base_.text() != nullptr || in_sequence_ < added_.size(); }
  uint32_t first_number() const { return labelled() ? 0 : base_.first_number(); }

  std::string operator[](VertexId vertex) const {
    return vertex < base_.size() ? base_[vertex] : added_[vertex - base_.size()];
  }
  std::optional<VertexId> Find(const std::string& name) const;

  // `name` must be new.
  VertexId Add(const std::string& name);
  // Takes back the newest names.
  void ShrinkTo(uint32_t count);

  // Linear only if there are added names that are not the next numbers.
  VertexNames Freeze() const;

  size_t MemoryBytes() const;

 private:
  VertexNames base_;
  std::vector<std::string> added_;
  absl::flat_hash_map<std::string, VertexId> index_;
  // How many of the first added names continue the numbering.
  size_t in_sequence_ = 0;
  size_t text_bytes_ = 0;
};

}  // namespace negpath::update

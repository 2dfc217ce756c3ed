#include "core/update/growing_names.h"

#include <algorithm>

namespace negpath::update {

std::optional<VertexId> GrowingNames::Find(const std::string& name) const {
  if (const auto added = index_.find(name); added != index_.end()) return added->second;
  return base_.Find(name);
}

VertexId GrowingNames::Add(const std::string& name) {
  const VertexId vertex{size()};
  if (!labelled() && name == std::to_string(uint64_t{first_number()} + vertex)) ++in_sequence_;
  added_.push_back(name);
  index_.emplace(name, vertex);
  text_bytes_ += name.size();
  return vertex;
}

void GrowingNames::ShrinkTo(uint32_t count) {
  for (; size() > count; added_.pop_back()) {
    index_.erase(added_.back());
    text_bytes_ -= added_.back().size();
  }
  in_sequence_ = std::min(in_sequence_, added_.size());
}

VertexNames GrowingNames::Freeze() const {
  if (added_.empty()) return base_;
  if (!labelled()) return VertexNames::Numbered(size(), first_number());
  NameTable table = base_.text() != nullptr ? *base_.text() : NameTable();
  while (table.size() < size()) table.Intern((*this)[VertexId{table.size()}]);
  return VertexNames::Text(std::move(table));
}

size_t GrowingNames::MemoryBytes() const {
  return (base_.text() != nullptr ? base_.text()->MemoryBytes() : 0) + 2 * text_bytes_ +
         sizeof(std::string) * added_.capacity() +
         sizeof(std::pair<std::string, VertexId>) * index_.capacity();
}

}  // namespace negpath::update

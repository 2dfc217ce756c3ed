#include "core/graph/vertex_names.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "absl/hash/hash.h"
#include "absl/strings/string_view.h"
#include "core/base/same_text.h"

namespace negpath {
namespace {

// Abseil seeds its hash anew in each process, so no input can be prepared to collide.
// The type matters: where the two differ, Abseil leaves std::string_view to the unseeded std::hash.
uint32_t HashName(std::string_view name) {
  return static_cast<uint32_t>(absl::Hash<absl::string_view>{}({name.data(), name.size()}));
}

}  // namespace

VertexId NameTable::Intern(std::string_view name) {
  const uint32_t hash = HashName(name);
  Slot& slot = slots_[Probe(name, hash)];
  if (slot.vertex != kNoVertex) return slot.vertex;
  const VertexId vertex{size()};
  text_.resize(text_.size() + name.size());
  std::copy(name.begin(), name.end(), text_.data() + starts_.back());
  starts_.push_back(text_.size());
  slot = {hash, vertex};
  if (size() > slots_.size() / 2) Grow();
  return vertex;
}

std::optional<VertexId> NameTable::Find(std::string_view name) const {
  const VertexId vertex = slots_[Probe(name, HashName(name))].vertex;
  return vertex == kNoVertex ? std::nullopt : std::optional(vertex);
}

void NameTable::FindAll(std::span<const std::string_view> names,
                        std::span<VertexId> vertices) const {
  constexpr size_t kBatch = 256;
  const size_t mask = slots_.size() - 1;
  std::array<uint32_t, kBatch> hashes;
  for (size_t first = 0; first < names.size(); first += kBatch) {
    const size_t count = std::min(kBatch, names.size() - first);
    const std::span<VertexId> found = vertices.subspan(first, count);
    // Each pass asks for the memory that the next one reads.
    for (size_t i = 0; i < count; ++i) {
      hashes[i] = HashName(names[first + i]);
      __builtin_prefetch(&slots_[hashes[i] & mask]);
    }
    for (size_t i = 0; i < count; ++i) {
      size_t place = hashes[i] & mask;
      while (slots_[place].hash != hashes[i] && slots_[place].vertex != kNoVertex) {
        place = (place + 1) & mask;
      }
      found[i] = slots_[place].vertex;
      if (found[i] != kNoVertex) __builtin_prefetch(&starts_[found[i]]);
    }
    for (const VertexId vertex : found) {
      if (vertex == kNoVertex) continue;
      __builtin_prefetch(text_.data() + starts_[vertex]);
      __builtin_prefetch(text_.data() + starts_[vertex + 1]);
    }
    for (size_t i = 0; i < count; ++i) {
      if (found[i] != kNoVertex && !IsSameText((*this)[found[i]], names[first + i])) {
        found[i] = slots_[Probe(names[first + i], hashes[i])].vertex;
      }
    }
  }
}

size_t NameTable::MemoryBytes() const {
  return text_.capacity() + starts_.capacity() * sizeof(size_t) + slots_.size() * sizeof(Slot);
}

size_t NameTable::Probe(std::string_view name, uint32_t hash) const {
  const size_t mask = slots_.size() - 1;
  for (size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot& slot = slots_[place];
    if (slot.vertex == kNoVertex || (slot.hash == hash && IsSameText((*this)[slot.vertex], name))) {
      return place;
    }
  }
}

void NameTable::Grow() {
  const Buffer<Slot> old = std::exchange(slots_, Buffer<Slot>(2 * slots_.size(), kEmpty));
  const size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.vertex == kNoVertex) continue;
    size_t place = slot.hash & mask;
    while (slots_[place].vertex != kNoVertex) place = (place + 1) & mask;
    slots_[place] = slot;
  }
}

VertexNames VertexNames::Numbered(uint32_t count, uint32_t first) {
  VertexNames names;
  names.count_ = count;
  names.first_number_ = first;
  return names;
}

VertexNames VertexNames::Text(NameTable table) {
  VertexNames names;
  names.count_ = table.size();
  names.text_ = std::make_shared<const NameTable>(std::move(table));
  return names;
}

std::string VertexNames::operator[](VertexId vertex) const {
  return text_ ? std::string((*text_)[vertex]) : std::to_string(uint64_t{first_number_} + vertex);
}

std::optional<VertexId> VertexNames::Find(std::string_view name) const {
  if (text_) return text_->Find(name);
  if (name.size() > 1 && name.front() == '0') return std::nullopt;
  uint64_t number = 0;
  const char* end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data(), end, number);
  if (error != std::errc{} || stop != end) return std::nullopt;
  if (number < first_number_ || number - first_number_ >= count_) return std::nullopt;
  return VertexId{static_cast<uint32_t>(number - first_number_)};
}

}  // namespace negpath

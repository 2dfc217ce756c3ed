// What the input calls its vertices: consecutive numbers, which take no memory, or any text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/base/buffer.h"
#include "core/graph/ids.h"

namespace negpath {

// The longest name that readers accept, so that any edge of a result fits one message.
inline constexpr size_t kMaxNameBytes = size_t{1} << 16;

// Distinct strings, numbered in order of first appearance and packed end to end.
// Memory: the text, and at most 40 bytes a name.
class NameTable {
 public:
  // The id of `name`, which is size() if it is new. Expected constant time. The caller keeps size()
  // within kMaxVertices.
  VertexId Intern(std::string_view name);

  std::optional<VertexId> Find(std::string_view name) const;

  // Sets `vertices[i]` to the id of `names[i]`, or to kNoVertex. On a large table this is several
  // times as fast as Find, because the cache misses of many names overlap.
  void FindAll(std::span<const std::string_view> names, std::span<VertexId> vertices) const;

  uint32_t size() const { return static_cast<uint32_t>(starts_.size() - 1); }
  std::string_view operator[](VertexId vertex) const {
    return {text_.data() + starts_[vertex], starts_[vertex + 1] - starts_[vertex]};
  }

  size_t MemoryBytes() const;

 private:
  struct Slot {
    uint32_t hash;
    VertexId vertex;
  };
  static constexpr Slot kEmpty = {0, kNoVertex};

  // The slot that holds `name`, or the empty one where it belongs.
  size_t Probe(std::string_view name, uint32_t hash) const;
  void Grow();

  Buffer<char> text_;
  Buffer<size_t> starts_ = {0};
  // Open addressing: a power of two of slots, at most half of them taken.
  Buffer<Slot> slots_ = Buffer<Slot>(16, kEmpty);
};

// Immutable, and cheap to copy: copies share the text.
class VertexNames {
 public:
  VertexNames() = default;

  // Vertex v is called `first` + v, in decimal.
  static VertexNames Numbered(uint32_t count, uint32_t first);
  static VertexNames Text(NameTable table);

  uint32_t size() const { return count_; }

  // Null if the vertices are numbered.
  const NameTable* text() const { return text_.get(); }
  uint32_t first_number() const { return first_number_; }

  std::string operator[](VertexId vertex) const;

  // The vertex whose name is exactly `name`.
  std::optional<VertexId> Find(std::string_view name) const;

 private:
  uint32_t count_ = 0;
  uint32_t first_number_ = 0;
  std::shared_ptr<const NameTable> text_;
};

}  // namespace negpath

// What the input calls its vertices: consecutive numbers, which take no memory, or any text.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/buffer.h"
#include "core/graph/ids.h"

namespace negpath {

// The longest name that readers accept, so that any edge of a result fits one message.
inline constexpr size_t kMaxNameBytes = size_t{1} << 16;

// Distinct strings, numbered in order of first appearance.
// Memory: 35 to 46 bytes a name in a large table, and the text of those longer than 23 bytes.
class NameTable {
 public:
  // The id of `name`, which is size() if it is new. Expected constant time. The caller keeps size()
  // within kMaxVertices.
  VertexId Intern(std::string_view name);

  std::optional<VertexId> Find(std::string_view name) const;

  // Sets `vertices[i]` to the id of `names[i]`, or to kNoVertex. On a large table this is several
  // times as fast as Find, because the cache misses of many names overlap.
  void FindAll(std::span<const std::string_view> names, std::span<VertexId> vertices) const;

  // Makes a later Intern of `name` faster.
  void Prefetch(std::string_view name) const;

  uint32_t size() const { return size_; }
  // Valid until the next Intern.
  std::string_view operator[](VertexId vertex) const {
    const Entry& entry = EntryOf(vertex);
    return entry.size <= entry.bytes.size() ? std::string_view(entry.bytes.data(), entry.size)
                                            : LongName(entry);
  }

  size_t MemoryBytes() const;

 private:
  // The size of a cache line. Its slots fill from the front, and only a free one has the hash 0.
  struct Bucket {
    static constexpr int kSlots = 8;
    std::array<uint32_t, kSlots> hashes;
    std::array<VertexId, kSlots> vertices;

    // A bit for each slot that has `hash`.
    unsigned Matches(uint32_t hash) const;
    bool full() const { return hashes.back() != 0; }
  };

  // A short name itself, which spares a look-up one cache miss; or a long one's place in `text_`.
  struct Entry {
    std::array<char, 23> bytes;
    uint8_t size;
  };
  // Entries come in pages, so that no growth copies them all.
  static constexpr size_t kPageEntries = size_t{1} << 18;

  const Entry& EntryOf(VertexId vertex) const {
    return pages_[vertex / kPageEntries][vertex % kPageEntries];
  }
  std::string_view LongName(const Entry& entry) const;
  void Append(std::string_view name);
  // kNoVertex if `name` is new.
  VertexId Find(std::string_view name, uint32_t hash) const;
  // The first vertex with this hash that passes the test, or kNoVertex.
  template <typename Test>
  VertexId Probe(uint32_t hash, const Test& is_wanted) const;
  void PrefetchBuckets(uint32_t hash) const {
    __builtin_prefetch(&buckets_[BucketOf(hash)]);
    __builtin_prefetch(&buckets_[BucketOf(hash + 1)]);
  }
  void Place(uint32_t hash, VertexId vertex);
  size_t BucketOf(size_t hash) const { return hash & (buckets_.size() - 1); }
  void Grow();

  uint32_t size_ = 0;
  std::vector<Buffer<Entry>> pages_;
  Buffer<char> text_;
  // A power of two of them, at most three quarters taken. A full one spills into the next.
  Buffer<Bucket> buckets_ = Buffer<Bucket>(2, Bucket{});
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

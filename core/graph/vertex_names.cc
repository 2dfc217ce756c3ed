#include "core/graph/vertex_names.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <utility>

#include "absl/hash/hash.h"
#include "absl/strings/string_view.h"
#include "core/base/same_text.h"

namespace negpath {
namespace {

// Abseil seeds its hash anew in each process, so no input can be prepared to collide.
// The type matters: where the two differ, Abseil leaves std::string_view to the unseeded std::hash.
inline uint32_t HashName(std::string_view name) {
  const size_t hash = absl::Hash<absl::string_view>{}({name.data(), name.size()});
  return static_cast<uint32_t>(hash) | 1U << 31;  // 0 marks a free slot.
}

struct TextRange {
  size_t start;
  size_t size;
};

}  // namespace

unsigned NameTable::Bucket::Matches(uint32_t hash) const {
#ifdef __SSE2__
  const auto half = [&](int first) {
    const __m128i four = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&hashes[first]));
    const __m128i equal = _mm_cmpeq_epi32(four, _mm_set1_epi32(static_cast<int>(hash)));
    return _mm_movemask_ps(_mm_castsi128_ps(equal)) << first;
  };
  return half(0) | half(4);
#else
  unsigned matches = 0;
  for (int slot = 0; slot < kSlots; ++slot) matches |= unsigned{hashes[slot] == hash} << slot;
  return matches;
#endif
}

template <typename Test>
VertexId NameTable::Probe(uint32_t hash, const Test& is_wanted) const {
  for (size_t place = BucketOf(hash);; place = BucketOf(place + 1)) {
    const Bucket& bucket = buckets_[place];
    for (unsigned matches = bucket.Matches(hash); matches != 0; matches &= matches - 1) {
      const VertexId vertex = bucket.vertices[std::countr_zero(matches)];
      if (is_wanted(vertex)) return vertex;
    }
    if (!bucket.full()) return kNoVertex;
  }
}

VertexId NameTable::Intern(std::string_view name) {
  const uint32_t hash = HashName(name);
  if (const VertexId known = Find(name, hash); known != kNoVertex) return known;
  const VertexId vertex{size()};
  Append(name);
  Place(hash, vertex);
  if (size() > buckets_.size() * Bucket::kSlots / 4 * 3) Grow();
  return vertex;
}

std::optional<VertexId> NameTable::Find(std::string_view name) const {
  const VertexId vertex = Find(name, HashName(name));
  return vertex == kNoVertex ? std::nullopt : std::optional(vertex);
}

void NameTable::FindAll(std::span<const std::string_view> names,
                        std::span<VertexId> vertices) const {
  constexpr size_t kBatch = 256;
  std::array<uint32_t, kBatch> hashes;
  for (size_t first = 0; first < names.size(); first += kBatch) {
    const size_t count = std::min(kBatch, names.size() - first);
    const std::span<VertexId> found = vertices.subspan(first, count);
    // Each pass asks for the memory that the next one reads.
    for (size_t i = 0; i < count; ++i) {
      hashes[i] = HashName(names[first + i]);
      PrefetchBuckets(hashes[i]);
    }
    for (size_t i = 0; i < count; ++i) {
      found[i] = Probe(hashes[i], [](VertexId) { return true; });
      if (found[i] == kNoVertex) continue;
      const Entry& entry = EntryOf(found[i]);
      __builtin_prefetch(entry.bytes.data());
      __builtin_prefetch(&entry.size);
    }
    for (size_t i = 0; i < count; ++i) {
      if (found[i] != kNoVertex && !IsSameText((*this)[found[i]], names[first + i]))
        found[i] = Find(names[first + i], hashes[i]);
    }
  }
}

void NameTable::Prefetch(std::string_view name) const { PrefetchBuckets(HashName(name)); }

size_t NameTable::MemoryBytes() const {
  size_t bytes = text_.capacity() + buckets_.size() * sizeof(Bucket);
  for (const Buffer<Entry>& page : pages_) bytes += page.capacity() * sizeof(Entry);
  return bytes;
}

std::string_view NameTable::LongName(const Entry& entry) const {
  TextRange range = {};
  std::memcpy(&range, entry.bytes.data(), sizeof(range));
  return {text_.data() + range.start, range.size};
}

void NameTable::Append(std::string_view name) {
  if (pages_.size() == size_ / kPageEntries) pages_.emplace_back();
  // The first page grows bit by bit, since most tables are small.
  if (size_ >= kPageEntries) pages_.back().reserve(kPageEntries);
  if (name.size() <= sizeof(Entry::bytes)) {
    Entry& entry = pages_.back().emplace_back();
    std::copy(name.begin(), name.end(), entry.bytes.data());
    entry.size = static_cast<uint8_t>(name.size());
  } else {
    const TextRange range = {text_.size(), name.size()};
    text_.resize(range.start + range.size);
    std::copy(name.begin(), name.end(), &text_[range.start]);
    Entry entry = {.size = UINT8_MAX};
    std::memcpy(entry.bytes.data(), &range, sizeof(range));
    pages_.back().push_back(entry);
  }
  ++size_;
}

VertexId NameTable::Find(std::string_view name, uint32_t hash) const {
  return Probe(hash, [&](VertexId vertex) { return IsSameText((*this)[vertex], name); });
}

void NameTable::Place(uint32_t hash, VertexId vertex) {
  size_t place = BucketOf(hash);
  while (buckets_[place].full()) place = BucketOf(place + 1);
  Bucket& bucket = buckets_[place];
  const int slot = std::countr_zero(bucket.Matches(0));
  bucket.hashes[slot] = hash;
  bucket.vertices[slot] = vertex;
}

void NameTable::Grow() {
  const Buffer<Bucket> old = std::exchange(buckets_, Buffer<Bucket>(2 * buckets_.size(), Bucket{}));
  for (const Bucket& bucket : old) {
    for (int slot = 0; slot < Bucket::kSlots && bucket.hashes[slot] != 0; ++slot) {
      Place(bucket.hashes[slot], bucket.vertices[slot]);
    }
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

// A four-way heap of vertices whose keys can be lowered.
#pragma once

#include <cstdint>

#include "core/base/buffer.h"
#include "core/graph/ids.h"

namespace negpath::paths {

template <typename Key>
class VertexHeap {
 public:
  struct Entry {
    Key key;
    VertexId vertex;
  };

  // Every key must be below `ceiling`.
  VertexHeap(uint32_t vertex_count, Key ceiling)
      : ceiling_(ceiling), place_(vertex_count), entries_(size_t{vertex_count} + kWays) {}

  bool empty() const { return size_ == 0; }
  VertexId top() const { return entries_[0].vertex; }
  void Clear() { size_ = 0; }

  void Push(VertexId vertex, Key key) { Raise(size_++, {key, vertex}); }

  // `vertex` must be in the heap, with a key that is no lower.
  void Lower(VertexId vertex, Key key) { Raise(place_[vertex], {key, vertex}); }

  Entry Pop() {
    const Entry top = entries_[0];
    const Entry last = entries_[--size_];
    // With these every family is whole, so the least child is found without a branch.
    for (size_t i = 0; i < kWays; ++i) entries_[size_ + i].key = ceiling_;
    size_t hole = 0;
    for (size_t first = 1; first < size_; first = kWays * hole + 1) {
      const Entry* child = &entries_[first];
      const size_t left = child[1].key < child[0].key;
      const size_t right = 2 + size_t{child[3].key < child[2].key};
      const size_t least = left + (right - left) * size_t{child[right].key < child[left].key};
      Put(hole, child[least]);
      hole = first + least;
    }
    if (size_ > 0) Raise(hole, last);
    return top;
  }

 private:
  static constexpr size_t kWays = 4;

  void Put(size_t place, const Entry& entry) {
    place_[entry.vertex] = static_cast<uint32_t>(place);
    entries_[place] = entry;
  }

  void Raise(size_t hole, const Entry& entry) {
    for (size_t above = 0; hole > 0; hole = above) {
      above = (hole - 1) / kWays;
      if (entries_[above].key <= entry.key) break;
      Put(hole, entries_[above]);
    }
    Put(hole, entry);
  }

  Key ceiling_;
  Buffer<uint32_t> place_;
  Buffer<Entry> entries_;
  size_t size_ = 0;
};

}  // namespace negpath::paths

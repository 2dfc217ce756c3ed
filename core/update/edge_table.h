// A graph whose edges come, go and change in constant time. An edge's id is its slot, which stays
// its own after it is removed. Memory: 24 bytes a slot and 4 a vertex.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/base/buffer.h"
#include "core/graph/graph.h"

namespace negpath::update {

// Leaves `column` room for `size` entries, growing by an eighth where a vector would double.
template <typename T>
void MakeRoom(Buffer<T>& column, size_t size) {
  if (size > column.capacity()) column.reserve(size + size / 8);
}

class EdgeTable {
 public:
  explicit EdgeTable(const Graph& graph);

  uint32_t vertex_count() const { return static_cast<uint32_t>(first_.size()); }
  uint32_t slot_count() const { return static_cast<uint32_t>(slots_.size()); }
  uint32_t edge_count() const { return edge_count_; }

  // Takes any id.
  bool Has(EdgeId edge) const { return edge < slots_.size() && slots_[edge].next != edge; }

  VertexId tail(EdgeId edge) const { return slots_[edge].tail; }
  VertexId head(EdgeId edge) const { return slots_[edge].head; }
  Weight weight(EdgeId edge) const { return slots_[edge].weight; }

  // The outgoing edges of a vertex, in no set order, up to kNoEdge.
  EdgeId first_out(VertexId vertex) const { return first_[vertex]; }
  EdgeId next_out(EdgeId edge) const { return slots_[edge].next; }

  // A vertex that goes must have no edges.
  void SetVertexCount(uint32_t count);
  void SetWeight(EdgeId edge, Weight weight) { slots_[edge].weight = weight; }

  EdgeId Append(VertexId tail, VertexId head, Weight weight);
  void Remove(EdgeId edge);

  // The inverses of Append and Remove.
  void DropLast();
  void Restore(EdgeId edge);

  size_t MemoryBytes() const {
    return sizeof(Slot) * slots_.capacity() + sizeof(EdgeId) * first_.capacity();
  }

 private:
  struct Slot {
    VertexId tail;
    VertexId head;
    Weight weight;
    // Among the edges of `tail`. A removed edge is its own `next`.
    EdgeId previous;
    EdgeId next;
  };

  Buffer<Slot> slots_;
  Buffer<EdgeId> first_;
  uint32_t edge_count_ = 0;
};

}  // namespace negpath::update

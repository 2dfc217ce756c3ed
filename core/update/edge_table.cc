#include "core/update/edge_table.h"

namespace negpath::update {

EdgeTable::EdgeTable(const Graph& graph) {
  SetVertexCount(graph.vertex_count());
  MakeRoom(slots_, graph.edge_count());
  const EdgeList& edges = graph.edges();
  for (size_t e = 0; e < edges.size(); ++e)
    Append(edges.tails[e], edges.heads[e], edges.weights[e]);
}

void EdgeTable::SetVertexCount(uint32_t count) {
  MakeRoom(first_, count);
  first_.resize(count, kNoEdge);
}

EdgeId EdgeTable::Append(VertexId tail, VertexId head, Weight weight) {
  const EdgeId edge{slot_count()};
  MakeRoom(slots_, slots_.size() + 1);
  slots_.push_back({tail, head, weight, kNoEdge, edge});
  Restore(edge);
  return edge;
}

void EdgeTable::Remove(EdgeId edge) {
  Slot& slot = slots_[edge];
  (slot.previous == kNoEdge ? first_[slot.tail] : slots_[slot.previous].next) = slot.next;
  if (slot.next != kNoEdge) slots_[slot.next].previous = slot.previous;
  slot.next = edge;
  --edge_count_;
}

void EdgeTable::DropLast() {
  Remove(EdgeId{slot_count() - 1});
  slots_.pop_back();
}

void EdgeTable::Restore(EdgeId edge) {
  Slot& slot = slots_[edge];
  slot.previous = kNoEdge;
  slot.next = first_[slot.tail];
  if (slot.next != kNoEdge) slots_[slot.next].previous = edge;
  first_[slot.tail] = edge;
  ++edge_count_;
}

}  // namespace negpath::update

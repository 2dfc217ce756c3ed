#include "core/update/draft.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::update {
namespace {

std::vector<EdgeId> EdgesAt(const Draft& draft, uint64_t position) {
  std::vector<EdgeId> found;
  const Buffer<EdgeId>& positions = draft.positions;
  auto slot = static_cast<uint32_t>(std::lower_bound(positions.begin(), positions.end(), position) -
                                    positions.begin());
  for (; slot < positions.size() && positions[slot] == position; ++slot) {
    if (draft.edges.Has(EdgeId{slot})) found.push_back(EdgeId{slot});
  }
  return found;
}

bool IsUndirectedPair(const Draft& draft, const std::vector<EdgeId>& pair) {
  const EdgeNumbers& numbers = draft.numbers;
  return numbers.meaning().undirected && pair.size() == 2 &&
         numbers.Of(draft.edges, pair[1]) == numbers.Mirror(numbers.Of(draft.edges, pair[0]));
}

absl::StatusOr<std::vector<EdgeId>> SelectByPosition(const Draft& draft, const Edit& edit) {
  const uint64_t position = *edit.edge;
  std::vector<EdgeId> found = EdgesAt(draft, position);
  if (found.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("there is no edge ", position,
                     position < draft.position_count
                         ? "; it was removed, or its row meant no edge"
                         : absl::StrCat("; all ids are below ", draft.position_count)));
  }
  if (edit.action == Edit::Action::kRemove || found.size() == 1 || IsUndirectedPair(draft, found)) {
    return found;
  }
  return absl::InvalidArgumentError(
      absl::StrCat("edge ", position, " has a different weight each way between ",
                   Quote(draft.names[draft.edges.tail(found[0])]), " and ",
                   Quote(draft.names[draft.edges.head(found[0])]), "; name one way by its ends"));
}

absl::StatusOr<VertexId> FindVertex(const Draft& draft, const std::string& name) {
  if (const std::optional<VertexId> vertex = draft.names.Find(name)) return *vertex;
  return absl::InvalidArgumentError(absl::StrCat("there is no vertex ", Quote(name)));
}

absl::StatusOr<std::vector<EdgeId>> SelectByEnds(const Draft& draft, const Edit& edit) {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId tail, FindVertex(draft, edit.from));
  NEGPATH_ASSIGN_OR_RETURN(const VertexId head, FindVertex(draft, edit.to));
  std::vector<EdgeId> found;
  for (EdgeId out = draft.edges.first_out(tail); out != kNoEdge; out = draft.edges.next_out(out)) {
    if (draft.edges.head(out) == head) found.push_back(out);
  }
  if (found.size() != 1) {
    const std::string ends = absl::StrCat(" from ", Quote(edit.from), " to ", Quote(edit.to));
    if (found.empty()) return absl::InvalidArgumentError("there is no edge" + ends);
    std::ranges::sort(found);
    return absl::InvalidArgumentError(absl::StrCat(
        found.size(), " edges lead", ends, "; name one by its id, such as ",
        uint32_t{draft.positions[found[0]]}, " or ", uint32_t{draft.positions[found[1]]}));
  }
  std::vector<EdgeId> pair = EdgesAt(draft, draft.positions[found[0]]);
  if (!IsUndirectedPair(draft, pair)) return found;
  if (pair[0] != found[0]) std::swap(pair[0], pair[1]);
  return pair;
}

void AddLine(const Draft& draft, EdgeId slot, Origin& origin) {
  const bool as_read = !draft.numbers.IsEdited(slot) && slot < draft.lines.size();
  origin.line_numbers.push_back(as_read && !draft.line_numbers.empty() ? draft.line_numbers[slot]
                                                                       : 0);
  if (as_read) return origin.lines.Add(draft.lines[slot]);
  origin.lines.Add(absl::StrCat(draft.names[draft.edges.head(slot)], " - ",
                                draft.names[draft.edges.tail(slot)],
                                " <= ", draft.numbers.Of(draft.edges, slot)));
}

// `edges` are those in `slots`, with their ends numbered as in `names`.
absl::StatusOr<NamedGraph> Assemble(const Draft& draft, std::span<const EdgeId> slots,
                                    EdgeList edges, VertexNames names) {
  Origin origin = {.meaning = draft.numbers.meaning(),
                   .position_count = draft.position_count,
                   .fee = draft.numbers.fee()};
  origin.positions.reserve(slots.size());
  for (const EdgeId slot : slots) {
    origin.positions.push_back(draft.positions[slot]);
    if (origin.meaning.rounded) origin.numbers.Add(draft.numbers.Of(draft.edges, slot));
    if (origin.meaning.constraints) AddLine(draft, slot, origin);
  }
  NEGPATH_ASSIGN_OR_RETURN(Graph graph, Graph::Create(names.size(), std::move(edges)));
  return NamedGraph{std::move(graph), std::move(names), draft.numbers.scale(), std::move(origin)};
}

bool PositionsAreIds(const Origin& origin) {
  for (size_t e = 0; e < origin.positions.size(); ++e) {
    if (origin.positions[e] != e) return false;
  }
  return origin.positions.size() == origin.position_count;
}

}  // namespace

Draft::Draft(const NamedGraph& graph)
    : edges(graph.graph),
      numbers(graph),
      names(graph.names),
      position_count(graph.origin.position_count),
      reading(graph.origin.reading),
      lines(graph.origin.lines),
      line_numbers(graph.origin.line_numbers) {
  MakeRoom(positions, edges.slot_count());
  for (uint32_t e = 0; e < edges.slot_count(); ++e) {
    positions.push_back(graph.origin.PositionOf(EdgeId{e}));
  }
  if (!positions.empty()) position_count = std::max(position_count, positions.back() + uint64_t{1});
}

absl::StatusOr<std::vector<EdgeId>> Draft::Select(const Edit& edit) const {
  return edit.edge ? SelectByPosition(*this, edit) : SelectByEnds(*this, edit);
}

std::vector<EdgeId> Draft::Slots() const {
  std::vector<EdgeId> slots;
  slots.reserve(edges.edge_count());
  for (uint32_t e = 0; e < edges.slot_count(); ++e) {
    if (edges.Has(EdgeId{e})) slots.push_back(EdgeId{e});
  }
  return slots;
}

absl::StatusOr<NamedGraph> Draft::Freeze() const {
  const std::vector<EdgeId> slots = Slots();
  EdgeList list = {Buffer<VertexId>(slots.size()), Buffer<VertexId>(slots.size()),
                   Buffer<Weight>(slots.size())};
  for (size_t e = 0; e < slots.size(); ++e) {
    list.tails[e] = edges.tail(slots[e]);
    list.heads[e] = edges.head(slots[e]);
    list.weights[e] = edges.weight(slots[e]);
  }
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph,
                           Assemble(*this, slots, std::move(list), names.Freeze()));
  graph.origin.reading = reading;
  if (PositionsAreIds(graph.origin)) graph.origin.positions = Buffer<EdgeId>();
  return graph;
}

absl::StatusOr<NamedGraph> Draft::Excerpt(std::span<const EdgeId> slots) const {
  NameTable ends;
  EdgeList list;
  for (const EdgeId slot : slots) {
    const VertexId tail = ends.Intern(names[edges.tail(slot)]);
    list.Add(tail, ends.Intern(names[edges.head(slot)]), edges.weight(slot));
  }
  return Assemble(*this, slots, std::move(list), VertexNames::Text(std::move(ends)));
}

size_t Draft::MemoryBytes() const {
  return edges.MemoryBytes() + numbers.MemoryBytes() + names.MemoryBytes() +
         sizeof(EdgeId) * positions.capacity() + lines.MemoryBytes() +
         sizeof(uint64_t) * line_numbers.capacity();
}

}  // namespace negpath::update

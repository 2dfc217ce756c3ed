#include "core/update/batch.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::update {
namespace {

using Action = Edit::Action;

absl::Status PastLimit(const char* what, uint64_t limit) {
  return absl::InvalidArgumentError(
      absl::StrCat("there would be more ", what, " than the limit of ", limit));
}

absl::StatusOr<VertexId> FindOrAddVertex(Draft& draft, const std::string& name, uint64_t limit) {
  if (const std::optional<VertexId> known = draft.names.Find(name)) return *known;
  if (name.empty()) return absl::InvalidArgumentError("a vertex's name is empty");
  if (name.size() > kMaxNameBytes || !IsUtf8(name)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the name ", Quote(name), " must be UTF-8 text of at most ", kMaxNameBytes, " bytes"));
  }
  if (draft.names.size() >= limit) return PastLimit("vertices", limit);
  draft.edges.SetVertexCount(draft.names.size() + 1);
  return draft.names.Add(name);
}

}  // namespace

absl::StatusOr<Batch> Batch::Make(Draft& draft, std::span<const Edit> edits,
                                  const EditOptions& options) {
  Batch batch(draft);
  const absl::Status made = batch.Run(draft, edits, options);
  if (made.ok()) return batch;
  batch.Undo(draft);
  return made;
}

absl::Status Batch::Run(Draft& draft, std::span<const Edit> edits, const EditOptions& options) {
  std::vector<std::string> numbers(edits.size());
  for (size_t i = 0; i < edits.size(); ++i) {
    if (edits[i].action == Action::kRemove) continue;
    absl::StatusOr<std::string> number = draft.numbers.Parse(edits[i].weight);
    if (!number.ok()) return EditError(i, number.status().message());
    numbers[i] = *std::move(number);
  }
  NEGPATH_RETURN_IF_ERROR(FitScale(draft, numbers, options.stop));
  for (size_t i = 0; i < edits.size(); ++i) {
    NEGPATH_RETURN_IF_ERROR(options.stop.status());
    const absl::Status made = edits[i].action == Action::kAdd
                                  ? Add(draft, edits[i], numbers[i], options)
                                  : Alter(draft, edits[i], numbers[i]);
    if (!made.ok()) return EditError(i, made.message());
  }
  return absl::OkStatus();
}

absl::Status Batch::FitScale(Draft& draft, std::vector<std::string> numbers,
                             const StopToken& stop) {
  std::erase(numbers, "");
  if (draft.numbers.meaning().undirected) {
    for (size_t i = numbers.size(); i-- > 0;) numbers.push_back(draft.numbers.Mirror(numbers[i]));
  }
  const auto fits = [&](const std::string& text) {
    return draft.numbers.WeightOf(text).has_value();
  };
  if (std::ranges::all_of(numbers, fits)) return absl::OkStatus();
  NEGPATH_ASSIGN_OR_RETURN(unscaled_, draft.numbers.Rescale(draft.edges, numbers, stop));
  SwapScale(draft);
  return absl::OkStatus();
}

void Batch::SwapScale(Draft& draft) {
  std::swap(draft.numbers, unscaled_->numbers);
  for (uint32_t e = 0; e < draft.edges.slot_count(); ++e) {
    const EdgeId slot{e};
    draft.edges.SetWeight(slot, std::exchange(unscaled_->weights[e], draft.edges.weight(slot)));
  }
}

absl::Status Batch::Add(Draft& draft, const Edit& edit, const std::string& number,
                        const EditOptions& options) {
  if (edit.edge) return absl::InvalidArgumentError("a new edge takes the next id, so give none");
  const uint64_t max_vertices = std::min<uint64_t>(options.max_vertices, kMaxVertices);
  NEGPATH_ASSIGN_OR_RETURN(const VertexId from, FindOrAddVertex(draft, edit.from, max_vertices));
  NEGPATH_ASSIGN_OR_RETURN(const VertexId to, FindOrAddVertex(draft, edit.to, max_vertices));
  const uint64_t ways = draft.numbers.meaning().undirected && from != to ? 2 : 1;
  if (draft.edges.edge_count() + ways > options.max_edges) {
    return PastLimit("edges", options.max_edges);
  }
  if (std::max<uint64_t>(draft.position_count, draft.edges.slot_count()) + ways > kMaxEdges) {
    return PastLimit("edges, with the removed ones,", kMaxEdges);
  }
  added_.push_back(draft.position_count++);
  MakeRoom(draft.positions, draft.positions.size() + ways);
  draft.positions.insert(draft.positions.end(), ways, static_cast<EdgeId>(added_.back()));
  SetNumber(draft, Action::kAdd, draft.edges.Append(from, to, 0), number);
  if (ways == 2) {
    SetNumber(draft, Action::kAdd, draft.edges.Append(to, from, 0), draft.numbers.Mirror(number));
  }
  return absl::OkStatus();
}

absl::Status Batch::Alter(Draft& draft, const Edit& edit, const std::string& number) {
  NEGPATH_ASSIGN_OR_RETURN(const std::vector<EdgeId> slots, draft.Select(edit));
  for (const EdgeId slot : slots) {
    if (edit.action == Action::kReweight) {
      SetNumber(draft, edit.action, slot, slot == slots[0] ? number : draft.numbers.Mirror(number));
      continue;
    }
    changes_.push_back(
        {edit.action, slot, draft.edges.weight(slot), draft.numbers.Replace(slot, "")});
    draft.edges.Remove(slot);
  }
  return absl::OkStatus();
}

void Batch::SetNumber(Draft& draft, Action action, EdgeId slot, const std::string& number) {
  const Weight weight = draft.numbers.WeightOf(number).value();
  if (action == Action::kAdd || weight < draft.edges.weight(slot)) tightens_ = true;
  changes_.push_back({action, slot, draft.edges.weight(slot), draft.numbers.Replace(slot, number)});
  draft.edges.SetWeight(slot, weight);
}

void Batch::Undo(Draft& draft) {
  for (size_t i = changes_.size(); i-- > 0;) {
    Change& change = changes_[i];
    draft.edges.SetWeight(change.slot, change.weight);
    draft.numbers.Replace(change.slot, std::move(change.number));
    if (change.action == Action::kAdd) draft.edges.DropLast();
    if (change.action == Action::kRemove) draft.edges.Restore(change.slot);
  }
  draft.positions.resize(draft.edges.slot_count());
  draft.position_count = position_count_;
  draft.names.ShrinkTo(vertex_count_);
  draft.edges.SetVertexCount(vertex_count_);
  if (unscaled_) SwapScale(draft);
}

std::vector<EdgeId> Batch::changed() const {
  std::vector<EdgeId> slots;
  slots.reserve(changes_.size());
  for (const Change& change : changes_) slots.push_back(change.slot);
  return slots;
}

size_t Batch::MemoryBytes() const {
  return sizeof(Change) * changes_.capacity() + sizeof(uint64_t) * added_.capacity() +
         (unscaled_
              ? unscaled_->numbers.MemoryBytes() + sizeof(Weight) * unscaled_->weights.capacity()
              : 0);
}

}  // namespace negpath::update

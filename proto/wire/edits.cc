#include "proto/wire/edits.h"

#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"
#include "proto/wire/columns.h"
#include "proto/wire/stats.h"
#include "proto/wire/walk.h"

namespace negpath::wire {
namespace {

template <typename Message>
void SetEnds(const Edit& edit, Message& message) {
  message.set_from(edit.from);
  message.set_to(edit.to);
}

void SetEdit(const Edit& edit, v1::EdgeEdit& message) {
  if (edit.action == Edit::Action::kRemove) {
    if (edit.edge) return message.set_remove(*edit.edge);
    return SetEnds(edit, *message.mutable_remove_between());
  }
  const bool adds = edit.action == Edit::Action::kAdd;
  if (!adds && edit.edge) {
    message.mutable_reweight()->set_edge(*edit.edge);
    return message.mutable_reweight()->set_decimal(edit.weight);
  }
  v1::Edge& edge = adds ? *message.mutable_add() : *message.mutable_reweight_between();
  SetEnds(edit, edge);
  edge.set_decimal(edit.weight);
}

// Empty if the message has none.
template <typename Message>
std::string WeightTextOf(const Message& message) {
  return message.has_weight() ? std::to_string(message.weight()) : message.decimal();
}

std::optional<Edit> EditOf(const v1::EdgeEdit& edit) {
  switch (edit.change_case()) {
    case v1::EdgeEdit::kAdd:
      return Edit::Add(edit.add().from(), edit.add().to(), WeightTextOf(edit.add()));
    case v1::EdgeEdit::kRemove:
      return Edit::Remove(edit.remove());
    case v1::EdgeEdit::kRemoveBetween:
      return Edit::Remove(edit.remove_between().from(), edit.remove_between().to());
    case v1::EdgeEdit::kReweight:
      return Edit::Reweight(edit.reweight().edge(), WeightTextOf(edit.reweight()));
    case v1::EdgeEdit::kReweightBetween:
      return Edit::Reweight(edit.reweight_between().from(), edit.reweight_between().to(),
                            WeightTextOf(edit.reweight_between()));
    case v1::EdgeEdit::CHANGE_NOT_SET:
      break;
  }
  return std::nullopt;
}

}  // namespace

absl::Status AddEdits(std::span<const Edit> edits, v1::UpdateGraphRequest& request) {
  for (size_t i = 0; i < edits.size(); ++i) {
    const Edit& edit = edits[i];
    for (const std::string* text : {&edit.from, &edit.to, &edit.weight}) {
      if (!IsUtf8(*text)) return EditError(i, absl::StrCat(Quote(*text), " is not UTF-8 text"));
    }
    SetEdit(edit, *request.add_edits());
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Edit>> EditsOf(const v1::UpdateGraphRequest& request) {
  if (request.edits().empty() || std::cmp_greater(request.edits_size(), kMaxEdits)) {
    return absl::InvalidArgumentError(absl::StrCat("an update takes from 1 to ", kMaxEdits,
                                                   " edits, not ", request.edits_size()));
  }
  std::vector<Edit> edits;
  edits.reserve(request.edits_size());
  for (const v1::EdgeEdit& message : request.edits()) {
    std::optional<Edit> edit = EditOf(message);
    if (!edit) return EditError(edits.size(), "it neither adds, removes nor reweights an edge");
    edits.push_back(*std::move(edit));
  }
  return edits;
}

v1::GraphShape ToProto(const EditedShape& shape) {
  v1::GraphShape message;
  message.set_vertex_count(shape.vertex_count);
  message.set_edge_count(shape.edge_count);
  message.set_labelled(shape.labelled);
  message.set_first_vertex_number(shape.first_vertex_number);
  message.set_scale(shape.scale);
  SetMeaning(shape.meaning, message);
  return message;
}

v1::UpdateGraphResponse ToProto(const EditOutcome& outcome) {
  v1::UpdateGraphResponse response;
  const WalkEncoder encoder(outcome.cycle, outcome.shape.scale);
  size_t bytes = 0;
  for (const Step& step : outcome.cycle) {
    bytes += WalkEncoder::BytesOf(step);
    if (bytes > kMaxCycleBytes) break;
    encoder.Append(step, *response.mutable_cycle());
  }
  response.set_cycle_length(outcome.cycle_length);
  *response.mutable_edited_shape() = ToProto(outcome.shape);
  response.set_refused(outcome.refused);
  response.mutable_added_edges()->Add(outcome.added_edges.begin(), outcome.added_edges.end());
  *response.mutable_stats() = ToProto(outcome.stats);
  return response;
}

absl::StatusOr<EditOutcome> OutcomeOf(const v1::UpdateGraphResponse& response) {
  const v1::GraphShape& shape = response.edited_shape();
  if (!CheckShape(shape).ok()) return absl::DataLossError("the reply has a malformed shape");
  NEGPATH_ASSIGN_OR_RETURN(std::vector<Step> cycle, FromProto(response.cycle(), shape));
  return EditOutcome{.cycle = std::move(cycle),
                     .cycle_length = response.cycle_length(),
                     .shape = {shape.vertex_count(), shape.edge_count(), shape.labelled(),
                               shape.first_vertex_number(), shape.scale(), MeaningOf(shape)},
                     .refused = response.refused(),
                     .added_edges = {response.added_edges().begin(), response.added_edges().end()},
                     .stats = FromProto(response.stats())};
}

}  // namespace negpath::wire

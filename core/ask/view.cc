#include "core/ask/view.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/text.h"

namespace negpath::ask {
namespace {

absl::StatusOr<Decimal> ReadAmount(const char* what, const std::string& text) {
  absl::StatusOr<Decimal> amount = ParseDecimal(text);
  if (!amount.ok()) {
    return absl::InvalidArgumentError(absl::StrCat("the ", what, " ", amount.status().message()));
  }
  if (amount->units >= 0) return amount;
  return absl::InvalidArgumentError(absl::StrCat("the ", what, " ", Quote(text), " is negative"));
}

}  // namespace

absl::StatusOr<ScaledBattery> ReadBattery(const Battery& battery, int least_scale) {
  NEGPATH_ASSIGN_OR_RETURN(const Decimal capacity,
                           ReadAmount("battery's capacity", battery.capacity));
  Decimal charge = capacity;
  if (!battery.charge.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(charge, ReadAmount("charge", battery.charge));
  }
  const int scale = std::max({least_scale, capacity.scale, charge.scale});
  const std::optional<Int128> full = ToUnits(capacity, scale);
  if (!full || *full > ChargeLimits::kMaxCapacity) {
    return absl::InvalidArgumentError(absl::StrCat("the battery's capacity ",
                                                   Quote(battery.capacity), " is too large for ",
                                                   scale, " decimal places"));
  }
  const std::optional<Int128> start = ToUnits(charge, scale);
  if (!start || *start > *full) {
    return absl::InvalidArgumentError(absl::StrCat("the charge ", Quote(battery.charge),
                                                   " is more than the battery's capacity, ",
                                                   Quote(battery.capacity)));
  }
  return ScaledBattery{{*full, *start}, scale};
}

absl::StatusOr<View> View::For(const NamedGraph& named, const PathsRequest& request) {
  View view(named);
  view.reversed_ = request.reverse;
  view.negated_ = request.longest;
  view.rules_.max_hops = request.max_hops;
  view.rules_.minus_infinity = request.on_cycle == OnCycle::kMinusInfinity;
  if (request.battery) {
    if (named.origin.meaning.weights == WeightKind::kRate) {
      return absl::InvalidArgumentError("a battery needs costs, but the weights are rates");
    }
    NEGPATH_ASSIGN_OR_RETURN(const ScaledBattery battery,
                             ReadBattery(*request.battery, named.scale));
    view.rules_.battery = battery.limits;
    view.scale_ = battery.scale;
  }
  if (!view.reversed_ && view.SharesPotentials()) return view;

  const EdgeList& input = named.graph.edges();
  EdgeList edges = {input.tails, input.heads};
  if (view.reversed_) std::swap(edges.tails, edges.heads);
  NEGPATH_ASSIGN_OR_RETURN(edges.weights, view.Weights());
  NEGPATH_ASSIGN_OR_RETURN(view.changed_,
                           Graph::Create(named.graph.vertex_count(), std::move(edges)));
  return view;
}

absl::StatusOr<Buffer<Weight>> View::Weights() const {
  if (negated_) return NegatedWeights(*named_);
  Buffer<Weight> weights = named_->graph.edges().weights;
  if (scale_ == named_->scale) return weights;
  for (Weight& weight : weights) {
    const std::optional<Weight> scaled = ToWeight({weight, named_->scale}, scale_);
    if (!scaled) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the weight ", FormatDecimal(weight, named_->scale), " does not fit 64 bits with the ",
          scale_, " decimal places of the battery; give the battery fewer"));
    }
    weight = *scaled;
  }
  return weights;
}

Distances View::Signed(Distances values) const {
  if (negated_) return Negated(values);
  return values;
}

std::vector<Step> View::Steps(std::span<const EdgeId> walk) const {
  std::vector<EdgeId> forward(walk.begin(), walk.end());
  if (reversed_) std::ranges::reverse(forward);
  std::vector<Step> steps = DescribeWalk(*named_, forward);
  for (size_t i = 0; i < steps.size(); ++i) {
    const Weight weight = graph().weight(forward[i]);
    steps[i].weight = negated_ ? static_cast<Weight>(-Distance{weight}) : weight;
  }
  return steps;
}

std::vector<Step> View::RouteSteps(std::span<const EdgeId> walk) const {
  std::vector<Step> steps = Steps(walk);
  if (!rules_.battery) return steps;
  Distance charge = rules_.battery->start;
  for (Step& step : steps) {
    charge = std::min(rules_.battery->capacity, charge - step.weight);
    step.charge = FormatDecimal(charge, scale_);
  }
  return steps;
}

}  // namespace negpath::ask

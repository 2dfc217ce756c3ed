// The plain graph on which a request becomes a question about shortest paths out of a source, and
// the way from answers about it back to the input's terms.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/decimal.h"
#include "core/formats/result.h"
#include "core/graph/named_graph.h"
#include "core/graph/route.h"

namespace negpath::ask {

// The battery in units of 10^-scale, where `scale` is the least from `least_scale` up that holds
// it. INVALID_ARGUMENT for numbers that are no battery.
struct ScaledBattery {
  ChargeLimits limits;
  int scale = 0;
};
absl::StatusOr<ScaledBattery> ReadBattery(const Battery& battery, int least_scale);

class View {
 public:
  // The graph as it is. `named` must outlive every view of it.
  explicit View(const NamedGraph& named) : named_(&named), scale_(named.scale) {}

  // Its edges are turned for `reverse`, negated for `longest`, and scaled to fit a finer battery.
  // They keep their ids. Linear if any of that applies.
  static absl::StatusOr<View> For(const NamedGraph& named, const PathsRequest& request);

  const NamedGraph& named() const { return *named_; }
  const Graph& graph() const { return changed_ ? *changed_ : named_->graph; }
  const PathRules& rules() const { return rules_; }
  int scale() const { return scale_; }
  bool reversed() const { return reversed_; }
  bool negated() const { return negated_; }

  // Whether the view has the input's weights, and so its potentials: negated, if it is reversed.
  bool SharesPotentials() const { return !negated_ && scale_ == named_->scale; }

  // Between the view's sign and the input's, in either direction.
  Distances Signed(Distances values) const;

  // A walk in the view, along the input's edges.
  std::vector<Step> Steps(std::span<const EdgeId> walk) const;
  // The same from the source, with the charges if there is a battery.
  std::vector<Step> RouteSteps(std::span<const EdgeId> walk) const;

 private:
  absl::StatusOr<Buffer<Weight>> Weights() const;

  const NamedGraph* named_;
  std::optional<Graph> changed_;
  PathRules rules_;
  int scale_;
  bool reversed_ = false;
  bool negated_ = false;
};

}  // namespace negpath::ask

// The checks that no distance is too high.
#include <algorithm>
#include <optional>

#include "core/base/status_macros.h"
#include "core/certify/rules.h"

namespace negpath::certify {
namespace {

constexpr int64_t kSmall = int64_t{1} << 61;

// A label in 64 bits, for an edge's tail and for its head. The infinities lie so far out, and so
// far apart, that an edge of small weight can lower one of these just if it can lower the true
// label.
struct SmallLabel {
  int64_t at_tail;
  int64_t at_head;
};

// Nothing, unless all weights and finite labels are small.
std::optional<Buffer<SmallLabel>> SmallLabels(const Graph& graph, const Distances& labels) {
  if (graph.weight_bound() >= kSmall) return std::nullopt;
  Buffer<SmallLabel> small(labels.size());
  for (size_t v = 0; v < small.size(); ++v) {
    const Distance label = labels[v];
    if (label == kUnreachable) {
      small[v] = {3 * kSmall, 2 * kSmall};
    } else if (label == kMinusInfinity) {
      small[v] = {-2 * kSmall, -3 * kSmall};
    } else if (label > -kSmall && label < kSmall) {
      small[v] = {static_cast<int64_t>(label), static_cast<int64_t>(label)};
    } else {
      return std::nullopt;
    }
  }
  return small;
}

// The first edge from `begin` on that can lower a label if there is no battery; or `end`.
size_t NextSuspect(const EdgeList& edges, const SmallLabel* label, size_t begin, size_t end) {
  const VertexId* tails = edges.tails.data();
  const VertexId* heads = edges.heads.data();
  const Weight* weights = edges.weights.data();
  for (; begin < end; ++begin) {
    if (label[tails[begin]].at_tail + weights[begin] < label[heads[begin]].at_head) break;
  }
  return begin;
}

}  // namespace

absl::Status CheckSettled(Input& input, const PathRules& rules, const Distances& labels) {
  NEGPATH_RETURN_IF_ERROR(CheckOneForEachVertex(input, labels.size(), "labels"));
  for (uint32_t v = 0; v < input.vertex_count(); ++v) {
    const Distance label = labels[v];
    if (InRange(label) || label == kUnreachable) continue;
    if (label == kMinusInfinity && rules.minus_infinity) continue;
    return Flaw(input.Vertex(v), " has an impossible distance");
  }
  const EdgeList& edges = input.graph().edges();
  const std::optional<Buffer<SmallLabel>> small = SmallLabels(input.graph(), labels);
  for (size_t begin = 0; begin < edges.size(); begin += Input::kReadsBetweenPolls) {
    const size_t end = std::min<size_t>(edges.size(), begin + Input::kReadsBetweenPolls);
    input.CountReads(end - begin);
    for (size_t e = begin; e < end; ++e) {
      if (small) e = NextSuspect(edges, small->data(), e, end);
      if (e < end &&
          After(rules, labels[edges.tails[e]], edges.weights[e]) < labels[edges.heads[e]]) {
        return Flaw(input.Edge(e), " gives ", input.Vertex(edges.heads[e]), " a better distance");
      }
    }
  }
  return absl::OkStatus();
}

absl::Status CheckLowerBounds(Input& input, const PathRules& rules, VertexId source,
                              const Distances& labels) {
  NEGPATH_RETURN_IF_ERROR(CheckSettled(input, rules, labels));
  if (labels[source] == 0 || labels[source] == kMinusInfinity) return absl::OkStatus();
  return Flaw("the source's distance is not 0");
}

}  // namespace negpath::certify

#include "core/formats/numbers/walks.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/formats/decimal.h"
#include "core/formats/numbers/exact.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr int kExactDigits = 1000;
constexpr int kCutDigits = 40;

// By halves, so that the long multiplications are few.
Exact ProductOf(const Origin& origin, std::span<const EdgeId> edges) {
  if (edges.size() <= 1)
    return edges.empty() ? Exact(1) : RateAfterFee(origin.numbers[edges[0]], origin.fee);
  const size_t half = edges.size() / 2;
  return ProductOf(origin, edges.first(half)) * ProductOf(origin, edges.subspan(half));
}

void SetProducts(const Origin& origin, std::span<const EdgeId> edges, std::span<Step> steps) {
  Exact product(1);
  bool exact = true;
  for (size_t i = 0; i < edges.size(); ++i) {
    product = product * RateAfterFee(origin.numbers[edges[i]], origin.fee);
    // Carrying every digit along would take quadratic time.
    if (product.Length() > size_t{exact ? 2U * kExactDigits : 4U * kCutDigits}) {
      const std::optional<Exact> whole = exact ? product.ToDecimal(kExactDigits) : std::nullopt;
      exact = whole.has_value();
      product = whole ? *whole : product.Cut(2 * kCutDigits);
    }
    const std::optional<Exact> whole = exact ? product.ToDecimal(kExactDigits) : std::nullopt;
    steps[i].total = (whole ? *whole : product.Cut(kCutDigits)).Format();
  }
}

void SetSums(std::span<Step> steps) {
  Exact sum;
  for (Step& step : steps) {
    sum = sum + Exact::Parse(step.number);
    step.total = sum.Format();
  }
}

absl::Status WrongStep(const Step& step, const char* flaw) {
  return absl::FailedPreconditionError(absl::StrCat(
      "edge ", uint32_t{step.edge}, " (", Quote(step.from), " -> ", Quote(step.to), ") ", flaw));
}

}  // namespace

std::string NumberOf(const NamedGraph& graph, EdgeId edge) {
  if (graph.origin.meaning.rounded) return std::string(graph.origin.numbers[edge]);
  return FormatDecimal(graph.graph.weight(edge), graph.scale);
}

std::vector<Step> DescribeWalk(const NamedGraph& graph, std::span<const EdgeId> edges) {
  const Origin& origin = graph.origin;
  std::vector<Step> steps;
  steps.reserve(edges.size());
  for (const EdgeId edge : edges) {
    Step step = {graph.names[graph.graph.tail(edge)], graph.names[graph.graph.head(edge)],
                 graph.graph.weight(edge), origin.PositionOf(edge)};
    if (origin.meaning.rounded) step.number = origin.numbers[edge];
    if (!origin.lines.empty()) step.line = origin.lines[edge];
    if (!origin.line_numbers.empty()) step.line_number = origin.line_numbers[edge];
    steps.push_back(std::move(step));
  }
  if (origin.meaning.weights == WeightKind::kRate) {
    SetProducts(origin, edges, steps);
  } else if (origin.meaning.rounded) {
    SetSums(steps);
  }
  return steps;
}

Buffer<VertexId> DescribeParents(const Graph& graph, const Origin& origin,
                                 std::span<EdgeId> parent_edges) {
  Buffer<VertexId> parents(parent_edges.size());
  for (size_t v = 0; v < parents.size(); ++v) {
    EdgeId& edge = parent_edges[v];
    parents[v] = edge == kNoEdge ? kNoVertex : graph.tail(edge);
    edge = origin.PositionOf(edge);
  }
  return parents;
}

int ExactSign(const NamedGraph& graph, std::span<const EdgeId> edges) {
  const Origin& origin = graph.origin;
  if (origin.meaning.weights == WeightKind::kRate) return -ProductOf(origin, edges).CompareToOne();
  if (origin.meaning.rounded) {
    Exact sum;
    for (const EdgeId edge : edges) sum = sum + Exact::Parse(origin.numbers[edge]);
    return sum.Sign();
  }
  Distance sum = 0;
  for (const EdgeId edge : edges) sum += graph.graph.weight(edge);
  return static_cast<int>(std::clamp<Distance>(sum, -1, 1));
}

int SignOfTotal(std::string_view total, WeightKind kind) {
  const Exact value = Exact::Parse(total);
  if (kind == WeightKind::kCost) return value.Sign();
  return value.Sign() > 0 ? -value.CompareToOne() : 1;
}

std::optional<EdgeId> FindEdge(const NamedGraph& graph, uint64_t position, VertexId tail,
                               VertexId head, Prefer prefer) {
  if (position >= kNoEdge) return std::nullopt;
  const Buffer<EdgeId>& positions = graph.origin.positions;
  uint64_t next = position;
  if (!positions.empty()) {
    next = std::ranges::lower_bound(positions, static_cast<EdgeId>(position)) - positions.begin();
  }
  std::optional<EdgeId> found;
  for (; next < graph.graph.edge_count(); ++next) {
    const auto edge = static_cast<EdgeId>(next);
    if (graph.origin.PositionOf(edge) != position) break;
    if (graph.graph.tail(edge) != tail || graph.graph.head(edge) != head) continue;
    const bool lighter = found && graph.graph.weight(edge) < graph.graph.weight(*found);
    if (!found || lighter == (prefer == Prefer::kLightest)) found = edge;
  }
  return found;
}

absl::StatusOr<std::vector<EdgeId>> ResolveWalk(const NamedGraph& graph,
                                                std::span<const Step> steps, Prefer prefer) {
  std::vector<EdgeId> edges;
  edges.reserve(steps.size());
  for (const Step& step : steps) {
    const std::optional<VertexId> from = graph.names.Find(step.from);
    const std::optional<VertexId> to = graph.names.Find(step.to);
    const std::optional<EdgeId> edge =
        from && to ? FindEdge(graph, step.edge, *from, *to, prefer) : std::nullopt;
    if (!edge) return WrongStep(step, "is not in the graph");
    edges.push_back(*edge);
  }
  const std::vector<Step> truth = DescribeWalk(graph, edges);
  for (size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    if (graph.origin.meaning.rounded ? step.number != truth[i].number
                                     : step.weight != truth[i].weight) {
      return WrongStep(step, "has another weight in the graph");
    }
    if (!step.total.empty() && step.total != truth[i].total) {
      return WrongStep(step, "has the wrong total");
    }
    if ((!step.line.empty() && step.line != truth[i].line) ||
        (step.line_number != 0 && step.line_number != truth[i].line_number)) {
      return WrongStep(step, "comes from another line");
    }
  }
  return edges;
}

}  // namespace negpath

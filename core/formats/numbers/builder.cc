#include "core/formats/numbers/builder.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/plural.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Below this many decimal places, the weight that forced them is worth a warning.
constexpr int kCoarseScale = 6;

}  // namespace

GraphBuilder::GraphBuilder(const ReadOptions& options) : options_(options) {
  origin_.meaning.weights = options.weights;
}

absl::Status GraphBuilder::Add(uint32_t tail, uint32_t head, const Number& number) {
  return AddRow(tail, head, number, options_.undirected);
}

absl::Status GraphBuilder::AddUndirected(uint32_t tail, uint32_t head, const Number& number) {
  return AddRow(tail, head, number, true);
}

absl::Status GraphBuilder::AddUnweighted(uint32_t tail, uint32_t head, bool undirected) {
  if (!default_weight_) {
    if (options_.default_weight.empty()) {
      return absl::InvalidArgumentError(
          "the edge has no weight; --default-weight 1 would give one to each such edge");
    }
    const absl::StatusOr<Number> number = ParseNumber(options_.default_weight);
    if (!number.ok()) {
      return absl::InvalidArgumentError(
          absl::StrCat("the default weight ", number.status().message()));
    }
    default_weight_ = *number;
  }
  ++unweighted_;
  return AddRow(tail, head, *default_weight_, undirected || options_.undirected);
}

absl::Status GraphBuilder::AddAll(EdgeList edges) {
  if (options_.undirected || rates() || origin_.meaning.rounded || exact_.scale() != 0 ||
      position_count_ != edges_.size() || !origin_.positions.empty()) {
    for (size_t e = 0; e < edges.size(); ++e) {
      NEGPATH_RETURN_IF_ERROR(Add(edges.tails[e], edges.heads[e], Number::Of({edges.weights[e]})));
    }
    return absl::OkStatus();
  }
  NEGPATH_RETURN_IF_ERROR(CheckRoom(edges_.size() + edges.size()));
  position_count_ += edges.size();
  if (options_.transpose) std::swap(edges.tails, edges.heads);
  exact_.AddIntegers(std::move(edges.weights));
  if (edges_.tails.empty()) {
    edges_.tails = std::move(edges.tails);
    edges_.heads = std::move(edges.heads);
  } else {
    edges_.tails.insert(edges_.tails.end(), edges.tails.begin(), edges.tails.end());
    edges_.heads.insert(edges_.heads.end(), edges.heads.begin(), edges.heads.end());
  }
  return absl::OkStatus();
}

absl::Status GraphBuilder::AddPair(uint32_t tail, uint32_t head, const Number& forth,
                                   const Number& back, bool invert_back) {
  NEGPATH_RETURN_IF_ERROR(TakePosition());
  NEGPATH_RETURN_IF_ERROR(AddEdge(tail, head, forth, false));
  return AddEdge(head, tail, back, invert_back);  // NOLINT(readability-suspicious-call-argument)
}

void GraphBuilder::SetLine(uint64_t line_number, std::string_view line) {
  while (origin_.lines.size() < edges_.size()) {
    origin_.lines.Add(line);
    origin_.line_numbers.push_back(line_number);
  }
}

void GraphBuilder::LowerEnds() {
  for (VertexId& tail : edges_.tails) tail = VertexId{tail - 1};
  for (VertexId& head : edges_.heads) head = VertexId{head - 1};
}

absl::Status GraphBuilder::AddRow(uint32_t tail, uint32_t head, const Number& number,
                                  bool both_ways) {
  NEGPATH_RETURN_IF_ERROR(TakePosition());
  const size_t before = edges_.size();
  NEGPATH_RETURN_IF_ERROR(AddEdge(tail, head, number, false));
  if (!both_ways) return absl::OkStatus();
  origin_.meaning.undirected = true;
  if (tail == head || edges_.size() == before) return absl::OkStatus();
  return AddEdge(head, tail, number, rates());  // NOLINT(readability-suspicious-call-argument)
}

absl::Status GraphBuilder::AddEdge(uint32_t tail, uint32_t head, const Number& number,
                                   bool invert) {
  if (number.kind == Number::Kind::kInfinite) {
    ++infinite_;
    return absl::OkStatus();
  }
  if (rates() && number.kind == Number::Kind::kDecimal && number.value.units == 0) {
    ++zero_rates_;
    return absl::OkStatus();
  }
  NEGPATH_RETURN_IF_ERROR(CheckRoom(edges_.size() + 1));
  NEGPATH_RETURN_IF_ERROR(AddWeight(number, invert));
  if (position_count_ != edges_.size() + 1 || !origin_.positions.empty()) {
    ListPositions();
    origin_.positions.push_back(static_cast<EdgeId>(position_count_ - 1));
  }
  if (options_.transpose) std::swap(tail, head);
  edges_.tails.push_back(VertexId{tail});
  edges_.heads.push_back(VertexId{head});
  return absl::OkStatus();
}

absl::Status GraphBuilder::AddWeight(const Number& number, bool invert) {
  if (!rates() && !origin_.meaning.rounded && number.kind == Number::Kind::kDecimal &&
      exact_.Add(number.value).ok()) {
    return absl::OkStatus();
  }
  const std::string text = CanonicalText(number);
  if (rates() && text.starts_with('-')) {
    return absl::InvalidArgumentError(
        absl::StrCat("the rate ", Quote(text), " is negative, which only a cost can be"));
  }
  if (!rates() && !UpperBound(text, WeightKind::kCost, 0)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the weight ", text, " does not fit 64 bits; to mean no edge, write inf"));
  }
  StartRounding();
  origin_.numbers.Add(invert ? "1/" + text : text);
  return absl::OkStatus();
}

absl::Status GraphBuilder::TakePosition() {
  return ++position_count_ <= kMaxEdges ? absl::OkStatus() : CheckRoom(position_count_);
}

absl::Status GraphBuilder::CheckRoom(uint64_t count) const {
  const uint64_t limit = std::min<uint64_t>(options_.limits.max_edges, kMaxEdges);
  if (count <= limit) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("there are more edges than the limit of ", limit));
}

void GraphBuilder::ListPositions() {
  while (origin_.positions.size() < edges_.size()) {
    origin_.positions.push_back(static_cast<EdgeId>(origin_.positions.size()));
  }
}

void GraphBuilder::StartRounding() {
  if (std::exchange(origin_.meaning.rounded, true)) return;
  const int scale = exact_.scale();
  for (const Weight weight : std::exchange(exact_, {}).Take()) {
    origin_.numbers.Add(FormatDecimal(weight, scale));
  }
}

uint64_t GraphBuilder::MemoryBytes() const {
  // The columns, twice over while they grow, and the arcs.
  constexpr uint64_t kBytesPerEdge = 48;
  return kBytesPerEdge * edges_.size() + 2 * origin_.MemoryBytes();
}

void GraphBuilder::Describe(int scale, Reading& reading) const {
  const std::string places = Counted(scale, "decimal place");
  reading.facts.emplace_back("weights", rates() ? "rates, whose logarithms are rounded to " + places
                                        : origin_.meaning.rounded ? "costs, rounded up to " + places
                                        : scale > 0               ? "costs, exact with " + places
                                                                  : "costs, all integers");
  if (options_.transpose) reading.facts.emplace_back("transposed", "yes");
  if (unweighted_ > 0) {
    reading.facts.emplace_back("default weight", absl::StrCat(options_.default_weight, ", for ",
                                                              Counted(unweighted_, "edge")));
  }
  if (infinite_ > 0) {
    reading.warnings.push_back(Counted(infinite_, "weight is", "weights are") +
                               " infinite, which means no edge");
  }
  if (zero_rates_ > 0) {
    reading.warnings.push_back(Counted(zero_rates_, "rate is", "rates are") +
                               " 0, which means no edge");
  }
}

absl::StatusOr<NamedGraph> GraphBuilder::Finish(VertexNames names, Reading reading) && {
  NEGPATH_RETURN_IF_ERROR(CheckPrecision(options_.precision));
  if (rates()) StartRounding();
  RoundedWeights scaled = {.scale = exact_.scale()};
  if (origin_.meaning.rounded) {
    NEGPATH_ASSIGN_OR_RETURN(scaled, RoundUp(origin_, options_.precision, options_.stop));
    if (!scaled.largest.empty() && scaled.scale < kCoarseScale) {
      reading.warnings.push_back(absl::StrCat("the weight ", scaled.largest, " leaves the others ",
                                              Counted(scaled.scale, "decimal place"),
                                              "; if it stands for no edge, write inf"));
    }
  } else {
    scaled.weights = std::move(exact_).Take();
  }
  edges_.weights = std::move(scaled.weights);

  if (position_count_ != edges_.size()) ListPositions();
  origin_.position_count = position_count_;
  if (!origin_.lines.empty()) SetLine(0, "");
  Describe(scaled.scale, reading);
  origin_.reading = std::move(reading);
  NEGPATH_ASSIGN_OR_RETURN(Graph graph, Graph::Create(names.size(), std::move(edges_)));
  return NamedGraph{std::move(graph), std::move(names), scaled.scale, std::move(origin_)};
}

}  // namespace negpath

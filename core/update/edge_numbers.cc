#include "core/update/edge_numbers.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/decimal.h"
#include "core/formats/numbers/number.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/text.h"

namespace negpath::update {
namespace {

std::optional<RoundedWeights> ScaleExactly(const TextColumn& numbers) {
  ScaledWeights exact;
  for (size_t i = 0; i < numbers.size(); ++i) {
    const absl::StatusOr<Decimal> value = ParseDecimal(numbers[i]);
    if (!value.ok() || !exact.Add(*value).ok()) return std::nullopt;
  }
  const int scale = exact.scale();
  return RoundedWeights{std::move(exact).Take(), scale};
}

}  // namespace

EdgeNumbers::EdgeNumbers(const NamedGraph& graph)
    : scale_(graph.scale),
      meaning_(graph.origin.meaning),
      fee_(graph.origin.fee),
      read_(graph.origin.numbers) {}

absl::StatusOr<std::string> EdgeNumbers::Parse(std::string_view text) const {
  const auto refuse = [text](const char* cause) {
    return absl::InvalidArgumentError(absl::StrCat(Quote(text), cause));
  };
  if (Trim(text).empty()) return absl::InvalidArgumentError("the weight is missing");
  NEGPATH_ASSIGN_OR_RETURN(const Number number, ParseNumber(Trim(text)));
  const bool rates = meaning_.weights == WeightKind::kRate;
  std::string canonical = number.kind == Number::Kind::kInfinite ? "" : CanonicalText(number);
  if (canonical.empty() || (rates && canonical == "0")) {
    return refuse(" would mean no edge; remove the edge instead");
  }
  if (rates && canonical.starts_with('-')) return refuse(" is negative, which no rate can be");
  if (!rates && !UpperBound(canonical, WeightKind::kCost, 0)) {
    return refuse(" does not fit 64 bits");
  }
  return canonical;
}

std::string EdgeNumbers::Mirror(const std::string& number) const {
  if (meaning_.weights != WeightKind::kRate) return number;
  return number.starts_with("1/") ? number.substr(2) : "1/" + number;
}

std::optional<Weight> EdgeNumbers::WeightOf(std::string_view number) const {
  if (meaning_.rounded) return UpperBound(number, meaning_.weights, scale_, fee_);
  const absl::StatusOr<Decimal> value = ParseDecimal(number);
  return value.ok() ? ToWeight(*value, scale_) : std::nullopt;
}

std::string EdgeNumbers::Of(const EdgeTable& edges, EdgeId edge) const {
  if (const auto edited = edited_.find(edge); edited != edited_.end()) return edited->second;
  return meaning_.rounded ? std::string(read_[edge]) : FormatDecimal(edges.weight(edge), scale_);
}

std::string EdgeNumbers::Replace(EdgeId edge, std::string number) {
  auto old = edited_.extract(edge);
  if (old) edited_bytes_ -= old.mapped().size();
  edited_bytes_ += number.size();
  if (!number.empty()) edited_[edge] = std::move(number);
  return old ? std::move(old.mapped()) : "";
}

absl::StatusOr<EdgeNumbers::Rescaled> EdgeNumbers::Rescale(const EdgeTable& edges,
                                                           std::span<const std::string> more,
                                                           const StopToken& stop) const {
  // A removed edge must have no say, as a copy of the graph would not hold it.
  const char* weightless = meaning_.weights == WeightKind::kRate ? "1" : "0";
  Origin origin = {.meaning = meaning_, .fee = fee_};
  for (uint32_t e = 0; e < edges.slot_count(); ++e) {
    origin.numbers.Add(edges.Has(EdgeId{e}) ? Of(edges, EdgeId{e}) : weightless);
  }
  for (const std::string& number : more) origin.numbers.Add(number);
  NEGPATH_RETURN_IF_ERROR(stop.status());

  Rescaled rescaled = {*this};
  std::optional<RoundedWeights> scaled;
  if (!meaning_.rounded) scaled = ScaleExactly(origin.numbers);
  if (!scaled) {
    NEGPATH_ASSIGN_OR_RETURN(scaled, RoundUp(origin, std::nullopt, stop));
    rescaled.numbers.meaning_.rounded = true;
    rescaled.numbers.read_ = std::move(origin.numbers);
  }
  rescaled.numbers.scale_ = scaled->scale;
  rescaled.weights = std::move(scaled->weights);
  rescaled.weights.resize(edges.slot_count());
  return rescaled;
}

size_t EdgeNumbers::MemoryBytes() const {
  return read_.MemoryBytes() + edited_bytes_ +
         sizeof(std::pair<EdgeId, std::string>) * edited_.capacity();
}

}  // namespace negpath::update

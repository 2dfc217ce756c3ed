#include "core/formats/numbers/rounding.h"

#include <mpfr.h>
#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/decimal.h"
#include "core/formats/numbers/exact.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::optional<Weight> CostBound(std::string_view number, int scale) {
  const absl::StatusOr<Decimal> decimal = ParseDecimal(number);
  if (!decimal.ok() || decimal->scale < scale) return Exact::Parse(number).Ceiling(scale);
  // The usual case, a double printed in full, needs no long arithmetic.
  const Int128 unit = ToUnits({1, 0}, decimal->scale - scale).value_or(1);
  return ToWeight({-FloorDivide(-decimal->units, unit), scale}, scale);
}

// MPFR rounds each step correctly in the direction asked, so every step keeps a lower bound of
// ln(rate) * 10^scale.
std::optional<Weight> RateBound(const Exact& rate, int scale) {
  if (rate.Sign() <= 0) return std::nullopt;
  MPFR_DECL_INIT(bound, 128);
  mpfr_set_q(bound, rate.ToFraction().get_mpq_t(), MPFR_RNDD);
  mpfr_log(bound, bound, MPFR_RNDD);
  for (int place = 0; place < scale; ++place) mpfr_mul_ui(bound, bound, 10, MPFR_RNDD);
  mpfr_neg(bound, bound, MPFR_RNDU);
  if (!mpfr_fits_slong_p(bound, MPFR_RNDU)) return std::nullopt;
  return mpfr_get_si(bound, MPFR_RNDU);
}

// Fills `weights`, with INT64_MAX for each number that does not fit.
absl::Status BoundAll(const Origin& origin, int scale, const StopToken& stop,
                      Buffer<Weight>& weights) {
  using Range = tbb::blocked_range<size_t>;
  tbb::parallel_for(
      Range(0, weights.size(), 1024),
      [&](const Range& range) {
        if (!stop.status().ok()) return;
        for (size_t e = range.begin(); e < range.end(); ++e) {
          weights[e] = UpperBound(origin.numbers[e], origin.meaning.weights, scale, origin.fee)
                           .value_or(INT64_MAX);
        }
        // MPFR would keep its constants for as long as the thread lives, and then leak them.
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
      },
      tbb::simple_partitioner());
  return stop.status();
}

absl::StatusOr<std::string> ParseFee(std::string_view text) {
  std::string_view number = Trim(text);
  const bool percent = number.ends_with('%');
  if (percent) number = Trim(number.substr(0, number.size() - 1));
  absl::StatusOr<Decimal> fee = ParseDecimal(number);
  if (fee.ok() && percent) fee->scale += 2;
  if (!fee.ok() || fee->scale > kMaxScale || fee->units < 0 ||
      fee->units >= ToUnits({1, 0}, fee->scale)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the fee ", Quote(text),
                     " must be a fraction from 0 to below 1, such as 0.001, or a percentage, such "
                     "as 0.1%"));
  }
  return FormatDecimal(fee->units, fee->scale);
}

}  // namespace

std::optional<Weight> UpperBound(std::string_view number, WeightKind kind, int scale,
                                 std::string_view fee) {
  if (kind == WeightKind::kCost) return CostBound(number, scale);
  return RateBound(RateAfterFee(number, fee), scale);
}

absl::StatusOr<RoundedWeights> RoundUp(const Origin& origin, std::optional<int> precision,
                                       const StopToken& stop) {
  NEGPATH_RETURN_IF_ERROR(CheckPrecision(precision));
  const int wanted = precision.value_or(kDefaultPrecision);
  RoundedWeights rounded = {Buffer<Weight>(origin.numbers.size()), wanted};
  NEGPATH_RETURN_IF_ERROR(BoundAll(origin, wanted, stop, rounded.weights));

  std::string& largest = rounded.largest;
  for (size_t e = 0; e < rounded.weights.size(); ++e) {
    if (rounded.weights[e] != INT64_MAX) continue;
    NEGPATH_RETURN_IF_ERROR(stop.status());
    while (!UpperBound(origin.numbers[e], origin.meaning.weights, rounded.scale, origin.fee)) {
      largest = origin.numbers[e];
      if (--rounded.scale < 0) {
        return absl::InvalidArgumentError(absl::StrCat(Quote(largest), " does not fit 64 bits"));
      }
    }
  }
  if (rounded.scale == wanted) return rounded;
  if (precision) {
    return absl::InvalidArgumentError(
        absl::StrCat("at ", wanted, " decimal places the weight of ", Quote(largest),
                     " does not fit 64 bits; use --precision ", rounded.scale, " or less"));
  }
  NEGPATH_RETURN_IF_ERROR(BoundAll(origin, rounded.scale, stop, rounded.weights));
  return rounded;
}

absl::Status CheckPrecision(std::optional<int> precision) {
  if (!precision || (*precision >= 0 && *precision <= kMaxScale)) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the precision must be from 0 to ", kMaxScale,
                                                 " decimal places, not ", *precision));
}

absl::StatusOr<NamedGraph> WithFee(const NamedGraph& graph, std::string_view fee,
                                   const StopToken& stop) {
  if (graph.origin.meaning.weights != WeightKind::kRate) {
    return absl::InvalidArgumentError(
        "a fee applies only to rates; read the graph with --weights rate");
  }
  Origin origin = graph.origin;
  NEGPATH_ASSIGN_OR_RETURN(origin.fee, ParseFee(fee));
  NEGPATH_ASSIGN_OR_RETURN(RoundedWeights rounded, RoundUp(origin, graph.scale, stop));
  const EdgeList& edges = graph.graph.edges();
  NEGPATH_ASSIGN_OR_RETURN(Graph dearer,
                           Graph::Create(graph.graph.vertex_count(),
                                         {edges.tails, edges.heads, std::move(rounded.weights)}));
  return NamedGraph{std::move(dearer), graph.names, graph.scale, std::move(origin)};
}

absl::StatusOr<Buffer<Weight>> NegatedWeights(const NamedGraph& graph) {
  const Origin& origin = graph.origin;
  if (origin.meaning.weights == WeightKind::kRate) {
    return absl::InvalidArgumentError(
        "longest paths do not apply to rates, whose shortest paths have the greatest product");
  }
  Buffer<Weight> negated = graph.graph.edges().weights;
  for (size_t e = 0; e < negated.size(); ++e) {
    const std::optional<Weight> weight =
        origin.meaning.rounded    ? (-Exact::Parse(origin.numbers[e])).Ceiling(graph.scale)
        : negated[e] == INT64_MIN ? std::nullopt
                                  : std::optional(-negated[e]);
    if (!weight) {
      return absl::InvalidArgumentError(absl::StrCat(
          "longest paths negate each weight, and that of edge ",
          uint32_t{origin.PositionOf(static_cast<EdgeId>(e))}, " then does not fit 64 bits"));
    }
    negated[e] = *weight;
  }
  return negated;
}

}  // namespace negpath

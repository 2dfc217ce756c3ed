#include "proto/wire/walk.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/base/status_macros.h"
#include "proto/wire/numbers.h"
#include "proto/wire/strings.h"

namespace negpath::wire {
namespace {

bool ColumnsAgree(const v1::Walk& walk) {
  const int count = walk.edges_size();
  const auto whole_or_absent = [count](int size) { return size == count || size == 0; };
  return walk.from_size() == count && walk.to_size() == count && walk.weights_size() == count &&
         whole_or_absent(walk.bounds_size()) && whole_or_absent(walk.totals_size()) &&
         whole_or_absent(walk.charges_size()) && whole_or_absent(walk.lines_size()) &&
         walk.line_numbers_size() == walk.lines_size();
}

}  // namespace

WalkEncoder::WalkEncoder(const std::vector<Step>& steps, int scale) : scale_(scale) {
  for (const Step& step : steps) {
    bounds_ = bounds_ || !step.number.empty();
    totals_ = totals_ || !step.total.empty();
    charges_ = charges_ || !step.charge.empty();
    lines_ = lines_ || !step.line.empty() || step.line_number != 0;
  }
}

size_t WalkEncoder::BytesOf(const Step& step) {
  const size_t plain = 2 * kStringBytes + step.from.size() + step.to.size() + kWideBytes;
  // An escape takes four bytes for one.
  const size_t line = std::min(kMaxLineBytes, (IsUtf8(step.line) ? 1 : 4) * step.line.size());
  const size_t extras = step.number.size() + step.total.size() + step.charge.size() + line;
  return extras == 0 ? plain : plain + extras + 3 * kStringBytes + 2 * kNarrowBytes;
}

void WalkEncoder::Append(const Step& step, v1::Walk& walk) const {
  walk.add_from(step.from);
  walk.add_to(step.to);
  walk.add_weights(bounds_ ? step.number : FormatDecimal(step.weight, scale_));
  walk.add_edges(step.edge);
  if (bounds_) walk.add_bounds(step.weight);
  if (totals_) walk.add_totals(step.total);
  if (charges_) walk.add_charges(step.charge);
  if (lines_) {
    walk.add_lines(Clipped(step.line, kMaxLineBytes));
    walk.add_line_numbers(step.line_number);
  }
}

absl::Status AppendSteps(const v1::Walk& walk, int scale, std::vector<Step>& steps) {
  if (!ColumnsAgree(walk)) return Malformed("a walk's columns differ in length");
  const bool rounded = !walk.bounds().empty();
  for (int i = 0; i < walk.edges_size(); ++i) {
    const std::optional<Int128> weight =
        rounded ? std::optional<Int128>(walk.bounds(i)) : ParseUnits(walk.weights(i), scale);
    if (!weight || *weight < INT64_MIN || *weight > INT64_MAX) return Malformed("a bad weight");
    if (walk.edges(i) >= kMaxEdges) return Malformed("an edge out of range");
    steps.push_back({walk.from(i), walk.to(i), static_cast<Weight>(*weight),
                     EdgeId{static_cast<uint32_t>(walk.edges(i))}});
    Step& step = steps.back();
    if (rounded) step.number = walk.weights(i);
    if (!walk.totals().empty()) step.total = walk.totals(i);
    if (!walk.charges().empty()) step.charge = walk.charges(i);
    if (!walk.lines().empty()) {
      step.line = walk.lines(i);
      step.line_number = walk.line_numbers(i);
    }
  }
  return absl::OkStatus();
}

v1::Walk ToProto(const std::vector<Step>& steps, const v1::GraphShape& shape) {
  const WalkEncoder encoder(steps, shape.scale());
  v1::Walk walk;
  for (const Step& step : steps) encoder.Append(step, walk);
  return walk;
}

absl::StatusOr<std::vector<Step>> FromProto(const v1::Walk& walk, const v1::GraphShape& shape) {
  std::vector<Step> steps;
  NEGPATH_RETURN_IF_ERROR(AppendSteps(walk, shape.scale(), steps));
  return steps;
}

}  // namespace negpath::wire

#include "core/formats/query.h"

#include "absl/strings/str_cat.h"
#include "core/base/overloaded.h"
#include "core/base/status_macros.h"
#include "core/formats/decimal.h"
#include "core/formats/find_vertex.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

absl::StatusOr<Question> ResolveSource(const std::string& name, const VertexNames& names) {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId source, FindVertex(names, name, "source"));
  return ShortestPathsQuestion{source};
}

absl::StatusOr<Question> ResolveDiameter(const std::string& text, int scale) {
  const auto refuse = [](const auto&... cause) {
    return absl::InvalidArgumentError(absl::StrCat("the diameter ", cause...));
  };
  absl::StatusOr<Decimal> diameter = ParseDecimal(text);
  if (!diameter.ok()) return refuse(diameter.status().message());
  for (; diameter->scale > scale; --diameter->scale) diameter->units /= 10;
  const std::optional<Int128> units = ToUnits(*diameter, scale);
  if (!units) return refuse(Quote(text), " is too large");
  if (*units <= 0) return refuse("must be at least ", FormatDecimal(1, scale));
  return DecompositionQuestion{*units};
}

}  // namespace

absl::StatusOr<Question> Resolve(const Query& query, const VertexNames& names, int scale) {
  using Result = absl::StatusOr<Question>;
  return std::visit(
      Overloaded{
          [&](const ShortestPathsQuery& paths) { return ResolveSource(paths.source, names); },
          [](CycleQuery) -> Result { return PotentialQuestion{}; },
          [](PotentialQuery) -> Result { return PotentialQuestion{}; },
          [&](const DecompositionQuery& parts) { return ResolveDiameter(parts.diameter, scale); },
          [](ComponentsQuery) -> Result { return ComponentsQuestion{}; },
      },
      query);
}

}  // namespace negpath

#include "core/formats/find_vertex.h"

#include <algorithm>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/formats/decimal.h"
#include "core/formats/numbers/spelling.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool SameLetter(char a, char b) { return absl::ascii_tolower(a) == absl::ascii_tolower(b); }

// Whether `edits` insertions, deletions, changes or swaps of neighbours turn one text into the
// other, case aside. At most 4^edits passes over the text, and most end at their first byte.
bool WithinEdits(std::string_view a, std::string_view b, size_t edits) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > edits) return false;
  const size_t same = std::ranges::mismatch(a, b, SameLetter).in1 - a.begin();
  a.remove_prefix(same);
  b.remove_prefix(same);
  if (a.empty() || b.empty()) return true;
  if (edits-- == 0) return false;
  const bool swapped =
      a.size() > 1 && b.size() > 1 && SameLetter(a[0], b[1]) && SameLetter(a[1], b[0]);
  return (swapped && WithinEdits(a.substr(2), b.substr(2), edits)) ||
         WithinEdits(a.substr(1), b.substr(1), edits) || WithinEdits(a.substr(1), b, edits) ||
         WithinEdits(a, b.substr(1), edits);
}

// The first name that spells this number, as 0.0 or 0.000e+00 spell 0.
std::optional<VertexId> NameOfNumber(const NameTable& names, Decimal number) {
  for (uint32_t v = 0; v < names.size(); ++v) {
    if (!Spelling::Of(names[VertexId{v}])) continue;
    const absl::StatusOr<Decimal> other = ParseDecimal(names[VertexId{v}]);
    if (other.ok() && other->units == number.units && other->scale == number.scale)
      return VertexId{v};
  }
  return std::nullopt;
}

std::optional<VertexId> SuggestVertex(const VertexNames& names, std::string_view name) {
  name = Trim(name);
  if (const std::optional<VertexId> trimmed = names.Find(name)) return trimmed;
  // Another spelling of a number, such as 007 or 7.0.
  if (const absl::StatusOr<Decimal> number = ParseDecimal(name); number.ok()) {
    const std::optional<VertexId> same =
        names.text() == nullptr ? names.Find(FormatDecimal(number->units, number->scale))
                                : NameOfNumber(*names.text(), *number);
    if (same) return same;
  }
  return names.text() == nullptr ? std::nullopt : NearestName(*names.text(), name);
}

std::string HelpWithName(const VertexNames& names, std::string_view name) {
  if (names.size() == 0) return "the graph has no vertices";
  if (const std::optional<VertexId> meant = SuggestVertex(names, name)) {
    return absl::StrCat("did you mean ", Quote(names[*meant]), "?");
  }
  if (names.text() != nullptr) {
    return absl::StrCat("the graph's first vertex is ", Quote(names[VertexId{0}]));
  }
  return absl::StrCat("the vertices are ", names[VertexId{0}], " to ",
                      names[VertexId{names.size() - 1}]);
}

}  // namespace

std::optional<VertexId> NearestName(const NameTable& names, std::string_view name) {
  // A short name is an edit or two from too many others for any of them to be a good guess.
  size_t too_many = name.size() < 3 ? 1 : (name.size() < 6 ? 2 : 3);
  std::optional<VertexId> nearest;
  for (uint32_t v = 0; v < names.size() && too_many > 0; ++v) {
    while (too_many > 0 && WithinEdits(name, names[VertexId{v}], too_many - 1)) {
      nearest = VertexId{v};
      --too_many;
    }
  }
  return nearest;
}

absl::StatusOr<VertexId> FindVertex(const VertexNames& names, std::string_view name,
                                    const char* role) {
  if (const std::optional<VertexId> vertex = names.Find(name)) return *vertex;
  return absl::InvalidArgumentError(absl::StrCat("the ", role, " ", Quote(name),
                                                 " is not a vertex; ", HelpWithName(names, name)));
}

}  // namespace negpath

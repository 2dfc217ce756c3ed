#include "core/formats/tables/vertex_interner.h"

#include <algorithm>
#include <utility>

#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Looks at the first names only, so that a large graph loads no slower.
void WarnOfLookalikes(const NameTable& names, Reading& reading) {
  constexpr uint32_t kMostChecked = 20'000;
  NameTable folded;
  for (uint32_t v = 0; v < std::min(names.size(), kMostChecked); ++v) {
    // Up to the first clash, both tables number their names alike.
    const VertexId twin = folded.Intern(Lowercase(Trim(names[VertexId{v}])));
    if (twin == v) continue;
    reading.warnings.push_back(
        absl::StrCat(Quote(names[twin]), " and ", Quote(names[VertexId{v}]),
                     " are two vertices, though they differ only in letter case or in spaces"));
    return;
  }
}

}  // namespace

absl::StatusOr<VertexId> VertexInterner::Intern(std::string_view name) {
  const uint32_t known = table_.size();
  const VertexId vertex = table_.Intern(name);
  if (vertex < known) return vertex;
  if (name.empty()) return BadInput("a vertex has no name");
  if (name.size() > kMaxNameBytes) {
    return BadInput("the name ", Quote(name), " is longer than the limit of ", kMaxNameBytes,
                    " bytes");
  }
  if (!IsUtf8(name) || name.find('\0') != std::string_view::npos) {
    return BadInput("the name ", Quote(name), " is not UTF-8 text; choose with --encoding");
  }
  if (known == max_vertices_) {
    return BadInput("there are more vertices than the limit of ", max_vertices_);
  }
  return vertex;
}

VertexNames VertexInterner::Finish(Reading& reading) && {
  WarnOfLookalikes(table_, reading);
  return VertexNames::Text(std::move(table_));
}

}  // namespace negpath

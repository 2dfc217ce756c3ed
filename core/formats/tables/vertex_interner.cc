#include "core/formats/tables/vertex_interner.h"

#include <utility>

#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {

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

VertexNames VertexInterner::Finish(Reading& /*reading*/) && {
  return VertexNames::Text(std::move(table_));
}

}  // namespace negpath

// Looks up a vertex that a user named, and helps with a name that was mistyped.
#pragma once

#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/graph/vertex_names.h"

namespace negpath {

// The vertex called `name`. Else INVALID_ARGUMENT, which calls it "the ROLE" and suggests the
// nearest name, at the cost of two passes over the names.
absl::StatusOr<VertexId> FindVertex(const VertexNames& names, std::string_view name,
                                    const char* role);

// The first of the names that are fewest edits from `name`, if a slip could explain so many.
std::optional<VertexId> NearestName(const NameTable& names, std::string_view name);

}  // namespace negpath

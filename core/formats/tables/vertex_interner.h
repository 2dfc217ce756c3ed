// Numbers a file's vertices in order of first appearance, and checks each new name.
#pragma once

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/graph/origin.h"
#include "core/graph/vertex_names.h"

namespace negpath {

class VertexInterner {
 public:
  explicit VertexInterner(const ReadLimits& limits) : max_vertices_(limits.max_vertices) {}

  // INVALID_ARGUMENT, with the cause alone, if a new name is empty, too long, not text or one too
  // many. The interner is of no use after that.
  absl::StatusOr<VertexId> Intern(std::string_view name);

  const NameTable& table() const { return table_; }
  uint32_t size() const { return table_.size(); }

  // The peak through Graph::Create, of the names and the vertices.
  uint64_t MemoryBytes() const { return 2 * table_.MemoryBytes() + uint64_t{8} * size(); }

  // Warns of names that differ only in letter case or in the spaces around them.
  VertexNames Finish(Reading& reading) &&;

 private:
  uint64_t max_vertices_;
  NameTable table_;
};

}  // namespace negpath

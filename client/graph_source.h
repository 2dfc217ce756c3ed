// Where a graph comes from.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "core/formats/read_options.h"

namespace negpath {

struct GraphFile {
  // "-" is standard input.
  std::string path;
  ReadOptions options;
};

// A file that is already in memory. It must outlive the call that it is given to.
struct GraphText {
  std::string_view content;
  ReadOptions options;
};

struct StoredGraph {
  // `graphs/ID` on a server.
  std::string name;
  // 0 means the latest.
  uint64_t revision = 0;
};

using GraphSource = std::variant<GraphFile, GraphText, StoredGraph>;

}  // namespace negpath

// Files that a command reads whole. A path may be "-" for standard input.
#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/graph_source.h"

namespace negpath::cli {

struct WholeFile {
  std::string content;
  // The source's own, with `file_name` filled in.
  ReadOptions options;
};

absl::StatusOr<WholeFile> ReadWholeFile(const GraphSource& source, const StopToken& stop = {});

// Adds the name on each line of the file that `flag` gave, if it gave one. Blank lines are skipped,
// and a file that has no other is INVALID_ARGUMENT.
absl::Status AppendNames(const std::string& flag, const std::string& path,
                         std::vector<std::string>& names);

}  // namespace negpath::cli

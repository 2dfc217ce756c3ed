// The flags of `negpath graph update`, as they were typed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace negpath::cli {

struct UpdateArguments {
  // Each is one CSV record.
  std::vector<std::string> add;
  std::vector<std::string> remove;
  std::vector<std::string> reweight;
  // "-" is standard input.
  std::string edits_file;

  bool refuse_cycle = false;
  uint64_t base_revision = 0;
  std::string save_file;
};

}  // namespace negpath::cli

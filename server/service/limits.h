// What one server will take on. docs/operations.md says what happens at each limit.
#pragma once

#include <cstdint>

#include "absl/time/time.h"

namespace negpath::server {

struct Limits {
  uint64_t max_vertices = 100'000'000;
  uint64_t max_edges = 1'000'000'000;
  uint64_t max_upload_bytes = uint64_t{32} << 30;
  // Of one job, before compression.
  uint64_t max_result_bytes = uint64_t{16} << 30;
  absl::Duration max_job_time = absl::Hours(1);
  // Of waiting jobs, and apart from those of waiting Solve calls.
  int max_queue = 1000;
  // Large jobs that run at once, and apart from those large Solve calls.
  int workers = 1;

  // negpathd takes the defaults of the rest from the machine.

  // For one solve.
  int threads = 1;
  uint64_t memory_bytes = uint64_t{1} << 30;
  uint64_t cache_bytes = uint64_t{1} << 29;
};

}  // namespace negpath::server

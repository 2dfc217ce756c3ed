// Lets a fixed number of threads work at once; a bounded number more wait in order of arrival.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>

#include "absl/status/statusor.h"
#include "core/base/stop.h"

namespace negpath::server {

class Lane {
 public:
  struct Leave {
    void operator()(Lane* lane) const;
  };
  // Frees its place when destroyed.
  using Pass = std::unique_ptr<Lane, Leave>;

  Lane(size_t width, size_t max_waiting) : free_(width), max_waiting_(max_waiting) {}

  // RESOURCE_EXHAUSTED with a retry hint if too many are waiting; or the status of `stop`.
  absl::StatusOr<Pass> Enter(const StopToken& stop);

  // For work that has given its place away, and is not refused for a full queue.
  absl::StatusOr<Pass> Return(const StopToken& stop);

  size_t waiting() const;

 private:
  absl::StatusOr<Pass> Queue(std::unique_lock<std::mutex>& lock, const StopToken& stop);

  mutable std::mutex mutex_;
  size_t free_;
  const size_t max_waiting_;
  // One for each waiter, so that a free place wakes only the first.
  std::list<std::condition_variable> line_;
};

}  // namespace negpath::server

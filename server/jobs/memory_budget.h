// Admission by estimated memory. An eighth of the budget is open only to reservations of at most
// that size, so that large work never shuts small work out. Thread-safe.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <list>
#include <mutex>
#include <utility>

#include "absl/status/status.h"
#include "core/base/stop.h"

namespace negpath::server {

class MemoryBudget {
 public:
  // Starts empty, and gives its bytes back when destroyed. Serves one thread at a time.
  class Reservation {
   public:
    explicit Reservation(MemoryBudget& budget) : budget_(&budget) {}
    Reservation(Reservation&& other) noexcept
        : budget_(other.budget_), bytes_(std::exchange(other.bytes_, 0)) {}
    ~Reservation() { ShrinkTo(0); }

    // RESOURCE_EXHAUSTED, and no change, unless there is room now. It has a retry hint if there
    // could be room later.
    absl::Status GrowTo(uint64_t bytes);

    // For an empty reservation. Waits for room, ahead of large work that comes later, unless there
    // never could be any.
    absl::Status WaitFor(uint64_t bytes, const StopToken& stop);

    void ShrinkTo(uint64_t bytes);

   private:
    MemoryBudget* budget_;
    uint64_t bytes_ = 0;
  };

  explicit MemoryBudget(uint64_t capacity) : capacity_(capacity) {}

  // RESOURCE_EXHAUSTED, with no retry hint, if even an idle server could not spare `bytes`.
  absl::Status CheckPossible(uint64_t bytes) const;

  uint64_t reserved() const;

 private:
  uint64_t small_bytes() const { return capacity_ / 8; }
  uint64_t LargePart(uint64_t bytes) const { return bytes > small_bytes() ? bytes : 0; }
  bool HasRoom(uint64_t held, uint64_t wanted) const;
  void Move(uint64_t& held, uint64_t wanted);

  const uint64_t capacity_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  uint64_t reserved_ = 0;
  uint64_t reserved_large_ = 0;
  std::list<const Reservation*> large_waiters_;
};

// Knows the error of CheckPossible by its code and message alone, which are all that a store keeps.
bool IsTooLarge(const absl::Status& error);

}  // namespace negpath::server

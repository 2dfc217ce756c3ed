#include "server/jobs/memory_budget.h"

#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "proto/wire/reason.h"
#include "server/jobs/wait.h"

namespace negpath::server {
namespace {

constexpr char kBeyondMaxMemory[] = " of memory, and the server's --max-memory allows ";

std::string Mebibytes(uint64_t bytes) { return absl::StrCat((bytes + (1 << 19)) >> 20, " MiB"); }

}  // namespace

absl::Status MemoryBudget::CheckPossible(uint64_t bytes) const {
  const uint64_t most = capacity_ - small_bytes();
  if (bytes <= most) return absl::OkStatus();
  return wire::WithReason(absl::ResourceExhaustedError(
                              absl::StrCat("this needs about ", Mebibytes(bytes), kBeyondMaxMemory,
                                           Mebibytes(most), " for one request")),
                          "TOO_LARGE");
}

bool IsTooLarge(const absl::Status& error) {
  return absl::IsResourceExhausted(error) && absl::StrContains(error.message(), kBeyondMaxMemory);
}

uint64_t MemoryBudget::reserved() const {
  const std::lock_guard lock(mutex_);
  return reserved_;
}

bool MemoryBudget::HasRoom(uint64_t held, uint64_t wanted) const {
  return reserved_ - held + wanted <= capacity_ &&
         reserved_large_ - LargePart(held) + LargePart(wanted) <= capacity_ - small_bytes();
}

void MemoryBudget::Move(uint64_t& held, uint64_t wanted) {
  reserved_ += wanted - held;
  reserved_large_ += LargePart(wanted) - LargePart(held);
  held = wanted;
}

absl::Status MemoryBudget::Reservation::GrowTo(uint64_t bytes) {
  if (bytes <= bytes_) return absl::OkStatus();
  NEGPATH_RETURN_IF_ERROR(budget_->CheckPossible(bytes));
  const std::lock_guard lock(budget_->mutex_);
  const bool becomes_large = budget_->LargePart(bytes_) == 0 && budget_->LargePart(bytes) > 0;
  if ((becomes_large && !budget_->large_waiters_.empty()) || !budget_->HasRoom(bytes_, bytes)) {
    return wire::BusyError("MEMORY_BUSY", absl::StrCat("this needs about ", Mebibytes(bytes),
                                                       " of memory, which other work holds"));
  }
  budget_->Move(bytes_, bytes);
  return absl::OkStatus();
}

absl::Status MemoryBudget::Reservation::WaitFor(uint64_t bytes, const StopToken& stop) {
  NEGPATH_RETURN_IF_ERROR(budget_->CheckPossible(bytes));
  std::unique_lock lock(budget_->mutex_);
  std::list<const Reservation*>& line = budget_->large_waiters_;
  const bool large = budget_->LargePart(bytes) > 0;
  if (large) line.push_back(this);
  absl::Status waited = WaitUntil(budget_->changed_, lock, stop, [&] {
    return (!large || line.front() == this) && budget_->HasRoom(bytes_, bytes);
  });
  line.remove(this);
  budget_->changed_.notify_all();
  if (waited.ok()) budget_->Move(bytes_, bytes);
  return waited;
}

void MemoryBudget::Reservation::ShrinkTo(uint64_t bytes) {
  if (bytes >= bytes_) return;
  const std::lock_guard lock(budget_->mutex_);
  budget_->Move(bytes_, bytes);
  budget_->changed_.notify_all();
}

}  // namespace negpath::server

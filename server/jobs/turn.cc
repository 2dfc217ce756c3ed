#include "server/jobs/turn.h"

#include <chrono>
#include <utility>

#include "core/base/status_macros.h"

namespace negpath::server {
namespace {

// A client that keeps up takes a chunk well within this, and so never loses its place.
constexpr std::chrono::milliseconds kLendAfter{250};

}  // namespace

absl::Status Turn::LendDuring(const std::function<absl::Status()>& wait, const StopToken& stop) {
  if (ended_) return wait();
  if (!watch_) watch_.emplace(absl::FromChrono(kLendAfter) / 4, [this] { LendIfOverdue(); });
  std::unique_lock lock(mutex_);
  waiting_since_ = Clock::now();
  lock.unlock();
  absl::Status waited = wait();
  lock.lock();
  waiting_since_ = Clock::time_point::max();
  if (!waited.ok() || pass_ != nullptr) return waited;
  NEGPATH_ASSIGN_OR_RETURN(pass_, lane_.Return(stop));
  return absl::OkStatus();
}

void Turn::End() {
  watch_.reset();
  pass_.reset();
  ended_ = true;
}

void Turn::LendIfOverdue() {
  const std::lock_guard lock(mutex_);
  if (waiting_since_ < Clock::now() - kLendAfter) pass_.reset();
}

}  // namespace negpath::server

#include "server/jobs/lane.h"

#include "absl/strings/str_cat.h"
#include "proto/wire/reason.h"
#include "server/jobs/wait.h"

namespace negpath::server {

absl::StatusOr<Lane::Pass> Lane::Enter(const StopToken& stop) {
  std::unique_lock lock(mutex_);
  if (line_.size() >= free_ + max_waiting_) {
    return wire::BusyError("QUEUE_FULL",
                           absl::StrCat("the queue is full, at ", max_waiting_, " calls"));
  }
  return Queue(lock, stop);
}

absl::StatusOr<Lane::Pass> Lane::Return(const StopToken& stop) {
  std::unique_lock lock(mutex_);
  return Queue(lock, stop);
}

absl::StatusOr<Lane::Pass> Lane::Queue(std::unique_lock<std::mutex>& lock, const StopToken& stop) {
  const auto turn = line_.emplace(line_.end());
  const absl::Status waited =
      WaitUntil(*turn, lock, stop, [&] { return turn == line_.begin() && free_ > 0; });
  line_.erase(turn);
  if (!line_.empty()) line_.front().notify_one();
  NEGPATH_RETURN_IF_ERROR(waited);
  --free_;
  return Pass(this);
}

void Lane::Leave::operator()(Lane* lane) const {
  const std::lock_guard lock(lane->mutex_);
  ++lane->free_;
  if (!lane->line_.empty()) lane->line_.front().notify_one();
}

size_t Lane::waiting() const {
  const std::lock_guard lock(mutex_);
  return line_.size();
}

}  // namespace negpath::server

// A place in a lane, for work that must now and then wait for a client. While a wait drags on, the
// place goes to others, so that a slow client holds up nobody but itself.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <utility>

#include "absl/status/status.h"
#include "core/base/stop.h"
#include "server/jobs/lane.h"
#include "server/jobs/ticker.h"

namespace negpath::server {

// Serves one thread at a time.
class Turn {
 public:
  // `pass` is of `lane`.
  Turn(Lane& lane, Lane::Pass pass) : lane_(lane), pass_(std::move(pass)) {}

  // Runs `wait` and returns its error. If the place was given away meanwhile, queues for another
  // until `stop` ends that.
  absl::Status LendDuring(const std::function<absl::Status()>& wait, const StopToken& stop);

  // Leaves the lane for good. LendDuring then only waits.
  void End();

 private:
  using Clock = StopToken::Clock;

  void LendIfOverdue();

  Lane& lane_;
  bool ended_ = false;
  std::mutex mutex_;
  Lane::Pass pass_;
  Clock::time_point waiting_since_ = Clock::time_point::max();
  // Started by the first wait, which most work never has.
  std::optional<Ticker> watch_;
};

}  // namespace negpath::server

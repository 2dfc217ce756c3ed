// The server's own limit on how long work may take, beside the caller's deadline.
#pragma once

#include <string>

#include "absl/status/status.h"
#include "absl/time/time.h"
#include "core/base/stop.h"
#include "proto/wire/reason.h"

namespace negpath::server {

class TimeLimit {
 public:
  // Starts now, with `spent` of the limit gone.
  TimeLimit(absl::Duration limit, const StopToken& caller, absl::Duration spent = {})
      : limit_(limit),
        stop_(StopToken::Clock::now() + absl::ToChronoNanoseconds(limit - spent),
              [caller] { return !caller.status().ok(); }) {}

  // Shows any end of the caller's token as a cancellation.
  const StopToken& stop() const { return stop_; }

  // `error`, unless that is the limit's doing: then `lack`, such as "no answer", with its reason.
  absl::Status Explain(const absl::Status& error, const std::string& lack) const {
    if (!absl::IsDeadlineExceeded(error)) return error;
    return wire::WithReason(absl::DeadlineExceededError(lack + " within the time limit of " +
                                                        absl::FormatDuration(limit_)),
                            "TIME_LIMIT");
  }

 private:
  absl::Duration limit_;
  StopToken stop_;
};

}  // namespace negpath::server

#include "client/restarts.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "core/base/status_macros.h"

namespace negpath {

absl::Status RestartingSink::Begin(const ResultHeader& header) {
  header_ = header;
  held_.clear();
  seen_ = 0;
  return absl::OkStatus();
}

absl::Status RestartingSink::Add(Finding finding) {
  if (!std::holds_alternative<PathsRequest>(header_.request.question)) {
    held_.push_back(std::move(finding));
    return absl::OkStatus();
  }
  if (seen_++ < passed_) return absl::OkStatus();
  const uint64_t per_source = std::max<uint64_t>(header_.target_count, 1);
  pairs_done_ += finding.target ? 1 : per_source;
  if (on_progress_ && header_.source_count > 1) {
    on_progress_(
        {.phase = "solving", .done = pairs_done_ / per_source, .total = header_.source_count});
  }
  return Pass(std::move(finding));
}

absl::Status RestartingSink::Finish() {
  if (passed_ == 0 && held_.empty()) return sink_.Begin(header_);
  for (Finding& finding : held_) NEGPATH_RETURN_IF_ERROR(Pass(std::move(finding)));
  return absl::OkStatus();
}

absl::Status RestartingSink::Pass(Finding finding) {
  if (passed_++ == 0) NEGPATH_RETURN_IF_ERROR(sink_.Begin(header_));
  return sink_.Add(std::move(finding));
}

}  // namespace negpath

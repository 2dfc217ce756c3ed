#include "client/restarts.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "proto/wire/request.h"

namespace negpath {

v1::Question RestartingSink::NextRun() {
  held_.clear();
  next_pair_ = 0;
  const v1::ShortestPathsQuestion& all = question_.shortest_paths();
  const uint64_t count = all.all_pairs() ? header_.names.size() : all.sources_size();
  const uint64_t done = pairs_done_ / pairs_per_source();
  // A result may come without the names that all pairs would need here.
  if (done == 0 || done >= count) return question_;

  v1::Question rest = question_;
  v1::ShortestPathsQuestion& paths = *rest.mutable_shortest_paths();
  paths.clear_all_pairs();
  paths.clear_sources();
  for (auto i = static_cast<uint32_t>(done); i < count; ++i) {
    paths.add_sources(all.all_pairs() ? header_.names[VertexId{i}] : all.sources(i));
  }
  if (rest.ByteSizeLong() > wire::kMaxQuestionBytes) return question_;
  next_pair_ = done * pairs_per_source();
  return rest;
}

absl::Status RestartingSink::Begin(const ResultHeader& header) {
  if (pairs_done_ == 0) header_ = header;
  return absl::OkStatus();
}

absl::Status RestartingSink::Add(Finding finding) {
  if (!question_.has_shortest_paths()) {
    held_.push_back(std::move(finding));
    return absl::OkStatus();
  }
  next_pair_ += finding.target ? 1 : pairs_per_source();
  if (next_pair_ <= pairs_done_) return absl::OkStatus();
  if (std::exchange(pairs_done_, next_pair_) == 0) NEGPATH_RETURN_IF_ERROR(sink_.Begin(header_));
  if (on_progress_ && header_.source_count > 1) {
    on_progress_({.phase = "solving",
                  .done = pairs_done_ / pairs_per_source(),
                  .total = header_.source_count});
  }
  return sink_.Add(std::move(finding));
}

absl::Status RestartingSink::Finish() {
  if (pairs_done_ == 0) NEGPATH_RETURN_IF_ERROR(sink_.Begin(header_));
  for (Finding& finding : held_) NEGPATH_RETURN_IF_ERROR(sink_.Add(std::move(finding)));
  return absl::OkStatus();
}

uint64_t RestartingSink::pairs_per_source() const {
  return std::max(question_.shortest_paths().targets_size(), 1);
}

}  // namespace negpath

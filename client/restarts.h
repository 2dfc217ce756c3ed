// Makes one result of several runs of one question, each of which starts from the beginning and may
// break off. Whatever the sink behind it has already had is skipped.
//
// Runs agree on the kinds and the order of findings for paths, so those are passed on as they come.
// Runs may disagree on cycles, so other findings are held until one run is whole.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/formats/result.h"

namespace negpath {

class RestartingSink final : public ResultSink {
 public:
  // `on_progress` may be null; it hears how many sources are done. Both must outlive this.
  RestartingSink(ResultSink& sink, const std::function<void(const Progress&)>& on_progress)
      : sink_(sink), on_progress_(on_progress) {}

  // Starts a run.
  absl::Status Begin(const ResultHeader& header) override;
  absl::Status Add(Finding finding) override;

  // Says that the last run was whole.
  absl::Status Finish();

  // The findings that have been passed on.
  uint64_t passed() const { return passed_; }

 private:
  absl::Status Pass(Finding finding);

  ResultSink& sink_;
  const std::function<void(const Progress&)>& on_progress_;
  ResultHeader header_;
  std::vector<Finding> held_;
  uint64_t seen_ = 0;  // In this run.
  uint64_t passed_ = 0;
  // Each source has a finding for each target, or one that stands for them all.
  uint64_t pairs_done_ = 0;
};

}  // namespace negpath

// Makes one result of several runs of one question, any of which may break off.
//
// Runs agree on the kinds and the order of findings for paths. So those are passed on as they come,
// a later run leaves out the sources that are done, and what it repeats is skipped. Runs may
// disagree on cycles, so other findings are held until one run is whole.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/formats/result.h"
#include "negpath/v1/question.pb.h"

namespace negpath {

class RestartingSink final : public ResultSink {
 public:
  // `on_progress` may be null; it hears how many sources are done. All three must outlive this.
  RestartingSink(const v1::Question& question, ResultSink& sink,
                 const std::function<void(const Progress&)>& on_progress)
      : question_(question), sink_(sink), on_progress_(on_progress) {}

  // Starts a run, and says what it must ask.
  v1::Question NextRun();

  absl::Status Begin(const ResultHeader& header) override;
  absl::Status Add(Finding finding) override;

  // Says that the last run was whole.
  absl::Status Finish();

  // Grows with each finding that is passed on before Finish.
  uint64_t pairs_done() const { return pairs_done_; }

 private:
  uint64_t pairs_per_source() const;

  const v1::Question& question_;
  ResultSink& sink_;
  const std::function<void(const Progress&)>& on_progress_;
  // Of the run that asked the whole question.
  ResultHeader header_;
  std::vector<Finding> held_;
  // A finding stands for one pair of a source and a target, or for all the pairs of its source.
  uint64_t pairs_done_ = 0;
  uint64_t next_pair_ = 0;  // Of this run.
};

}  // namespace negpath

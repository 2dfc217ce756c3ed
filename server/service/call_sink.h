// Sends the findings of a Solve call to its client as they are found.
//
// The first one waits for the second, or for Finish. So the solver has ended, and given back its
// memory, before a result of one finding meets a slow client.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "core/base/stop.h"
#include "proto/wire/result.h"

namespace negpath::server {

class CallSink final : public ResultSink {
 public:
  explicit CallSink(wire::ResultEncoder encoder) : encoder_(std::move(encoder)) {}

  absl::Status Begin(const ResultHeader& header) override;
  absl::Status Add(Finding finding) override;

  // What is kept alive until Finish returns: the names, a finding and a chunk on its way.
  uint64_t MemoryBytes() const;

  absl::Status Finish(const Stats& stats);

 private:
  absl::Status SendHeld();

  wire::ResultEncoder encoder_;
  uint64_t name_bytes_ = 0;
  bool has_had_finding_ = false;
  std::optional<Finding> held_;
  StopToken::Clock::time_point flushed_ = StopToken::Clock::now();
};

}  // namespace negpath::server

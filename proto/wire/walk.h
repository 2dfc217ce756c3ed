// Paths and cycles to and from the wire.
#pragma once

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/report.h"
#include "negpath/v1/result.pb.h"

namespace negpath::wire {

// A longer line of constraints is cut short, so that any step fits one message.
inline constexpr size_t kMaxLineBytes = size_t{512} << 10;

// Writes the steps of one walk, which may be spread over many messages.
class WalkEncoder {
 public:
  WalkEncoder(const std::vector<Step>& steps, int scale);

  // An upper bound on what Append adds.
  static size_t BytesOf(const Step& step);

  void Append(const Step& step, v1::Walk& walk) const;

 private:
  int scale_;
  // Which of the optional columns the walk has.
  bool bounds_ = false;
  bool totals_ = false;
  bool charges_ = false;
  bool lines_ = false;
};

// The inverse of WalkEncoder::Append. DATA_LOSS unless `walk` is well formed.
absl::Status AppendSteps(const v1::Walk& walk, int scale, std::vector<Step>& steps);

// A whole walk in one message, however long it is.
v1::Walk ToProto(const std::vector<Step>& steps, const v1::GraphShape& shape);
absl::StatusOr<std::vector<Step>> FromProto(const v1::Walk& walk, const v1::GraphShape& shape);

}  // namespace negpath::wire

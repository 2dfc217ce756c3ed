// Results to and from the wire, as chunks of under 1 MiB.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/report.h"
#include "core/formats/result.h"
#include "negpath/v1/result.pb.h"

namespace negpath::wire {

// May take the chunk's contents.
using ChunkSink = std::function<absl::Status(v1::ResultChunk&)>;

// Hands the answer to `question`, on a graph of this shape, to `send`. Holds one chunk at a time,
// which small findings share. After an error, which is that of `send`, it is of no use.
class ResultEncoder final : public ResultSink {
 public:
  ResultEncoder(const v1::GraphShape& shape, const v1::Question& question, ChunkSink send);

  // Sends nothing yet.
  absl::Status Begin(const ResultHeader& header) override;
  absl::Status Add(Finding finding) override;

  // Sends the chunk in hand, although it has room for more.
  absl::Status Flush();

  // Sends the last chunk.
  absl::Status Finish(const Stats& stats);

 private:
  absl::Status AddNames();
  absl::Status MakeRoom(size_t bytes);
  template <typename Append>
  absl::Status AddRows(size_t rows, Append append);
  absl::Status AddColumns(const Finding& finding);
  absl::Status AddWalk(const std::vector<Step>& steps, v1::Walk* (v1::Outcome::*field)());

  const ChunkSink send_;
  int scale_ = 0;
  // Emptied once they are sent.
  VertexNames names_;
  bool columns_may_follow_ = false;

  v1::ResultChunk chunk_;
  v1::Outcome* outcome_ = nullptr;  // The last one in `chunk_`.
  size_t bytes_ = 0;                // An upper bound on the size of `chunk_`.
};

// The inverse of ResultEncoder. Hands `sink` each finding once it is whole, and holds only that
// one. Chunks that do not add up to a result are DATA_LOSS, so a finding has the columns of its
// kind, and every vertex and part in it is in range. After any error, it is of no use.
class ResultAssembler {
 public:
  // `sink` must outlive the assembler.
  explicit ResultAssembler(ResultSink& sink);
  ~ResultAssembler();

  // Also returns the sink's errors.
  absl::Status Add(const v1::ResultChunk& chunk);

  // The number of chunks added: where to resume a broken stream.
  uint64_t offset() const;

  // Whether the last chunk has been added.
  bool complete() const;

  absl::StatusOr<Stats> Finish() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

// ResultEncoder and ResultAssembler, for the answer to a Query.

absl::Status EncodeReport(const Report& report, const v1::GraphShape& shape,
                          const v1::Question& question, const ChunkSink& send);

class ReportAssembler {
 public:
  absl::Status Add(const v1::ResultChunk& chunk) { return state_->assembler.Add(chunk); }
  uint64_t offset() const { return state_->assembler.offset(); }
  bool complete() const { return state_->assembler.complete(); }
  absl::StatusOr<Report> Finish() &&;

 private:
  struct State {
    Result result;
    ResultAssembler assembler{result};
  };
  std::unique_ptr<State> state_{new State};
};

}  // namespace negpath::wire

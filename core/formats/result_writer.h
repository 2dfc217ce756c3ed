// Prints a result finding by finding, keeping none of them; docs/output.md describes each form.
//
//   const auto writer = ResultWriter::For(OutputFormat::kCsv, std::cout);
//   absl::StatusOr<Stats> stats = Ask(graph, request, {}, *writer);
//   absl::Status written = writer->Finish();
#pragma once

#include <memory>
#include <ostream>

#include "core/formats/result.h"
#include "core/formats/table.h"

namespace negpath {

// Every call fails with UNKNOWN once the stream has failed, which ends the work that feeds it.
class ResultWriter : public ResultSink {
 public:
  // Only JSON carries the proof. DOT draws the answer over `backdrop`, the graph that was asked, or
  // alone if that is null. `out` and `backdrop` must outlive the writer.
  static std::unique_ptr<ResultWriter> For(OutputFormat format, std::ostream& out,
                                           const NamedGraph* backdrop = nullptr);

  absl::Status Begin(const ResultHeader& header) final;
  absl::Status Add(Finding finding) final;
  // Completes the text and flushes it. Call it once, and only after the last finding.
  absl::Status Finish();

 protected:
  explicit ResultWriter(std::ostream& out) : out_(out) {}

  const ResultHeader& header() const { return header_; }
  std::ostream& out() const { return out_; }

 private:
  virtual void WriteStart() {}
  virtual void Write(const Finding& finding) = 0;
  virtual void WriteEnd() {}

  absl::Status StreamStatus() const;

  std::ostream& out_;
  ResultHeader header_;
};

}  // namespace negpath

// Shows a result: its rows on standard output, what they leave unsaid on standard error, and its
// outcome as the exit status.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "client/cli/arguments.h"
#include "core/formats/result_writer.h"

namespace negpath::cli {

// Several findings are printed as they come. A lone one waits for Finish, so that work which fails
// prints nothing, and a slow reader holds up neither a server nor the graph's memory.
class Printer final : public ResultSink {
 public:
  // `backdrop` is as for ResultWriter.
  explicit Printer(OutputFormat format, const NamedGraph* backdrop = nullptr);

  absl::Status Begin(const ResultHeader& header) override;
  absl::Status Add(Finding finding) override;
  CommandResult Finish();

 private:
  absl::Status Print(Finding finding);

  std::unique_ptr<ResultWriter> writer_;
  ResultHeader header_;
  std::optional<Finding> lone_;
  uint64_t printed_ = 0;
  ExitStatus status_ = kAnswered;
};

// Prints a negative cycle as `negpath cycle` would.
CommandResult PrintCycle(std::vector<Step> cycle, int scale, const Meaning& meaning,
                         OutputFormat format);

// Does what --stats asks, if anything.
absl::Status SaveStats(const Stats& stats, const Arguments& args);

}  // namespace negpath::cli

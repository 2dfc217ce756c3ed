#include "client/cli/printer.h"

#include <fstream>
#include <iostream>
#include <string>
#include <utility>

#include "client/cli/console.h"
#include "core/base/status_macros.h"
#include "core/formats/output/layout.h"
#include "core/formats/output/summary.h"
#include "core/formats/writer.h"

namespace negpath::cli {

Printer::Printer(OutputFormat format, const NamedGraph* backdrop)
    : writer_(ResultWriter::For(format, std::cout, backdrop)) {}

absl::Status Printer::Begin(const ResultHeader& header) {
  header_ = header;
  for (const std::string& caveat : Caveats(header)) Say(caveat);
  return absl::OkStatus();
}

absl::Status Printer::Add(Finding finding) {
  if (!MayHaveSeveralFindings(header_)) {
    lone_ = std::move(finding);
    return absl::OkStatus();
  }
  const std::string summary = Summarize(header_, finding, printed_);
  NEGPATH_RETURN_IF_ERROR(Print(std::move(finding)));
  if (!summary.empty()) Say(summary);
  return absl::OkStatus();
}

CommandResult Printer::Finish() {
  const std::string summary = lone_ ? Summarize(header_, *lone_, 0) : "";
  if (lone_) NEGPATH_RETURN_IF_ERROR(Print(*std::move(lone_)));
  if (printed_ == 0) NEGPATH_RETURN_IF_ERROR(writer_->Begin(header_));
  NEGPATH_RETURN_IF_ERROR(writer_->Finish());
  if (!summary.empty()) Say(summary);
  return status_;
}

absl::Status Printer::Print(Finding finding) {
  if (IsNegativeCycle(header_, finding)) status_ = kNegativeCycle;
  if (finding.kind == Finding::Kind::kNoPath && status_ == kAnswered) status_ = kNoPath;
  const OutputTurn turn;
  if (printed_++ == 0) NEGPATH_RETURN_IF_ERROR(writer_->Begin(header_));
  return writer_->Add(std::move(finding));
}

CommandResult PrintCycle(std::vector<Step> cycle, int scale, const Meaning& meaning,
                         OutputFormat format) {
  Printer printer(format);
  NEGPATH_RETURN_IF_ERROR(
      printer.Begin({.request = {CyclesRequest{}}, .scale = scale, .meaning = meaning}));
  NEGPATH_RETURN_IF_ERROR(
      printer.Add({.kind = Finding::Kind::kNegativeCycle, .cycle = std::move(cycle)}));
  return printer.Finish();
}

absl::Status SaveStats(const Stats& stats, const Arguments& args) {
  const std::string& path = args.stats_file;
  if (path == "-") WriteStats(stats, std::cerr);
  if (path == "-" || path.empty()) return absl::OkStatus();
  std::ofstream file(path);
  WriteStats(stats, file);
  file.close();
  return file ? absl::OkStatus() : absl::UnknownError("--stats: cannot write " + path);
}

}  // namespace negpath::cli

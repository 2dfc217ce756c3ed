#include "core/formats/result_writer.h"

#include <utility>

#include "core/formats/output/writers.h"
#include "core/formats/writer.h"

namespace negpath {

std::unique_ptr<ResultWriter> ResultWriter::For(OutputFormat format, std::ostream& out,
                                                const NamedGraph* backdrop) {
  if (format == OutputFormat::kJson) return MakeJsonWriter(out);
  if (format == OutputFormat::kDot) return MakeDotWriter(out, backdrop);
  return MakeRowsWriter(format, out);
}

absl::Status ResultWriter::Begin(const ResultHeader& header) {
  header_ = header;
  WriteStart();
  return StreamStatus();
}

absl::Status ResultWriter::Add(Finding finding) {
  Write(finding);
  return StreamStatus();
}

absl::Status ResultWriter::Finish() {
  WriteEnd();
  out_.flush();
  return StreamStatus();
}

absl::Status ResultWriter::StreamStatus() const {
  return out_.good() ? absl::OkStatus() : absl::UnknownError("cannot write the result");
}

void WriteReport(const Report& report, OutputFormat format, std::ostream& out) {
  Result result = ToResult(report);
  const std::unique_ptr<ResultWriter> writer = ResultWriter::For(format, out);
  // The stream's state tells the caller of any failure.
  writer->Begin(result.header).IgnoreError();
  writer->Add(std::move(result.findings.front())).IgnoreError();
  writer->Finish().IgnoreError();
}

}  // namespace negpath

#include "server/service/call_sink.h"

#include <chrono>
#include <utility>

#include "core/base/status_macros.h"
#include "proto/wire/columns.h"

namespace negpath::server {
namespace {

// Small findings share a chunk for at most this long, so that a client sees them come.
constexpr std::chrono::milliseconds kFlushInterval{500};

uint64_t FindingBytes(const Finding& finding) {
  uint64_t bytes = (sizeof(Distance) + 8) * (finding.distances.size() + finding.earliest.size()) +
                   sizeof(Distance) * finding.potentials.size() +
                   sizeof(PartId) * (finding.parts.size() + finding.centers.size());
  for (const auto* walk : {&finding.cycle, &finding.path}) {
    for (const Step& step : *walk) {
      bytes += sizeof(Step) + step.from.size() + step.to.size() + step.number.size() +
               step.total.size() + step.line.size();
    }
  }
  return bytes;
}

}  // namespace

absl::Status CallSink::Begin(const ResultHeader& header) {
  if (header.names.text() != nullptr) name_bytes_ = header.names.text()->MemoryBytes();
  return encoder_.Begin(header);
}

absl::Status CallSink::Add(Finding finding) {
  if (!std::exchange(has_had_finding_, true)) {
    held_ = std::move(finding);
    return absl::OkStatus();
  }
  NEGPATH_RETURN_IF_ERROR(SendHeld());
  NEGPATH_RETURN_IF_ERROR(encoder_.Add(std::move(finding)));
  if (StopToken::Clock::now() - flushed_ < kFlushInterval) return absl::OkStatus();
  NEGPATH_RETURN_IF_ERROR(encoder_.Flush());
  flushed_ = StopToken::Clock::now();
  return absl::OkStatus();
}

uint64_t CallSink::MemoryBytes() const {
  return 3 * wire::kChunkBytes + name_bytes_ + (held_ ? FindingBytes(*held_) : 0);
}

absl::Status CallSink::Finish(const Stats& stats) {
  NEGPATH_RETURN_IF_ERROR(SendHeld());
  return encoder_.Finish(stats);
}

absl::Status CallSink::SendHeld() {
  std::optional<Finding> held = std::exchange(held_, std::nullopt);
  return held ? encoder_.Add(*std::move(held)) : absl::OkStatus();
}

}  // namespace negpath::server

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "core/base/status_macros.h"
#include "proto/wire/columns.h"
#include "proto/wire/kinds.h"
#include "proto/wire/numbers.h"
#include "proto/wire/result.h"
#include "proto/wire/stats.h"
#include "proto/wire/walk.h"

namespace negpath::wire {
namespace {

// The rest of a mebibyte is for the stats and the envelope.
constexpr size_t kFullChunkBytes = size_t{960} << 10;
// The tags and lengths of an outcome and of its columns.
constexpr size_t kOutcomeBytes = 160;

// Numbers are added this many rows at a time.
constexpr size_t kBlockRows = 1536;
constexpr size_t kMaxBlockBytes = kBlockRows * (2 * kIndexBytes + kNarrowBytes + kWideBytes);
static_assert(kChunkBytes + kMaxBlockBytes < kFullChunkBytes);

// These two return an upper bound on the bytes added.
template <typename Id>
size_t AppendIndices(const Buffer<Id>& ids, size_t begin, size_t count,
                     google::protobuf::RepeatedField<uint32_t>& column) {
  AppendColumn(column, count, [&](size_t i) { return ids[begin + i]; });
  return count * kIndexBytes;
}

// The id for "none" becomes -1.
template <typename Id>
size_t AppendIndices(const Buffer<Id>& ids, size_t begin, size_t count,
                     google::protobuf::RepeatedField<int64_t>& column) {
  if (ids.empty()) return 0;
  AppendColumn(column, count, [&](size_t i) { return int64_t{ids[begin + i] + 1U} - 1; });
  return count * kIndexBytes;
}

bool HasVertexColumns(const Finding& finding) {
  return finding.distances.size() + finding.potentials.size() + finding.parts.size() > 0;
}

// Whether a finding with a column for each vertex can come after one without.
bool ColumnsMayFollow(const ResultHeader& header) {
  const Request& request = header.request;
  if (const auto* cycles = std::get_if<CyclesRequest>(&request.question)) return cycles->count > 1;
  if (header.target_count > 0) return request.with_proof;
  return header.source_count > 1;
}

}  // namespace

ResultEncoder::ResultEncoder(const v1::GraphShape& shape, const v1::Question& question,
                             ChunkSink send)
    : send_(std::move(send)) {
  v1::ResultHeader& header = *chunk_.mutable_header();
  *header.mutable_shape() = shape;
  *header.mutable_question() = question;
  if (question.has_shortest_paths()) {
    header.mutable_question()->mutable_shortest_paths()->clear_sources();
    header.mutable_question()->mutable_shortest_paths()->clear_targets();
  }
}

absl::Status ResultEncoder::Begin(const ResultHeader& header) {
  v1::ResultHeader& message = *chunk_.mutable_header();
  // A battery may have more decimal places than the graph.
  scale_ = header.scale;
  message.mutable_shape()->set_scale(scale_);
  message.set_source_count(header.source_count);
  message.set_target_count(header.target_count);
  *message.mutable_warnings() = ToProto(Reading{.warnings = header.warnings}).warnings();
  bytes_ = message.ByteSizeLong();
  names_ = header.names;
  columns_may_follow_ = ColumnsMayFollow(header);
  return absl::OkStatus();
}

absl::Status ResultEncoder::Add(Finding finding) {
  // A reader hands the names on with the header, so they go before the first outcome or not at all.
  if (columns_may_follow_ || HasVertexColumns(finding)) NEGPATH_RETURN_IF_ERROR(AddNames());
  if (bytes_ >= kChunkBytes) NEGPATH_RETURN_IF_ERROR(Flush());

  outcome_ = chunk_.add_outcomes();
  for (const auto& [kind, sent] : kKinds) {
    if (kind == finding.kind) outcome_->set_kind(sent);
  }
  if (finding.source) outcome_->set_source(*finding.source);
  if (finding.target) outcome_->set_target(*finding.target);
  bytes_ += kOutcomeBytes + outcome_->source().size() + outcome_->target().size();
  NEGPATH_RETURN_IF_ERROR(AddColumns(finding));
  NEGPATH_RETURN_IF_ERROR(AddWalk(finding.cycle, &v1::Outcome::mutable_cycle));
  return AddWalk(finding.path, &v1::Outcome::mutable_path);
}

absl::Status ResultEncoder::Flush() {
  absl::Status sent = send_(chunk_);
  chunk_.Clear();
  bytes_ = 0;
  return sent;
}

absl::Status ResultEncoder::Finish(const Stats& stats) {
  *chunk_.mutable_stats() = ToProto(stats);
  return Flush();
}

absl::Status ResultEncoder::AddNames() {
  const VertexNames names = std::exchange(names_, {});
  if (names.text() == nullptr) return absl::OkStatus();
  for (uint32_t v = 0; v < names.size(); ++v) {
    const std::string_view name = (*names.text())[VertexId{v}];
    chunk_.add_vertex_names(name.data(), name.size());
    bytes_ += kStringBytes + name.size();
    if (bytes_ >= kChunkBytes) NEGPATH_RETURN_IF_ERROR(Flush());
  }
  return absl::OkStatus();
}

// Continues `outcome_` in a new chunk, unless this one is to take `bytes` more.
absl::Status ResultEncoder::MakeRoom(size_t bytes) {
  if (bytes_ < kChunkBytes && bytes_ + bytes < kFullChunkBytes) return absl::OkStatus();
  NEGPATH_RETURN_IF_ERROR(Flush());
  outcome_ = chunk_.add_outcomes();
  outcome_->set_continued(true);
  return absl::OkStatus();
}

// `append(begin, count)` adds a block of rows to `outcome_`, and bounds their bytes.
template <typename Append>
absl::Status ResultEncoder::AddRows(size_t rows, Append append) {
  for (size_t begin = 0; begin < rows; begin += kBlockRows) {
    NEGPATH_RETURN_IF_ERROR(MakeRoom(kMaxBlockBytes));
    bytes_ += append(begin, std::min(kBlockRows, rows - begin));
  }
  return absl::OkStatus();
}

absl::Status ResultEncoder::AddColumns(const Finding& finding) {
  NEGPATH_RETURN_IF_ERROR(AddRows(finding.distances.size(), [&](size_t begin, size_t count) {
    return AppendNumbers(finding.distances, begin, count, *outcome_->mutable_distances()) +
           AppendIndices(finding.parents, begin, count, *outcome_->mutable_parents()) +
           AppendIndices(finding.parent_edges, begin, count, *outcome_->mutable_parent_edges());
  }));
  NEGPATH_RETURN_IF_ERROR(AddRows(finding.earliest.size(), [&](size_t begin, size_t count) {
    v1::Outcome& piece = *outcome_;
    return AppendNumbers(finding.earliest, begin, count, *piece.mutable_earliest()) +
           AppendIndices(finding.earliest_parents, begin, count,
                         *piece.mutable_earliest_parents()) +
           AppendIndices(finding.earliest_edges, begin, count, *piece.mutable_earliest_edges());
  }));
  NEGPATH_RETURN_IF_ERROR(AddRows(finding.potentials.size(), [&](size_t begin, size_t count) {
    return AppendNumbers(finding.potentials, begin, count, *outcome_->mutable_potentials());
  }));
  NEGPATH_RETURN_IF_ERROR(AddRows(finding.parts.size(), [&](size_t begin, size_t count) {
    return AppendIndices(finding.parts, begin, count, *outcome_->mutable_parts());
  }));
  return AddRows(finding.centers.size(), [&](size_t begin, size_t count) {
    return AppendIndices(finding.centers, begin, count, *outcome_->mutable_centers());
  });
}

absl::Status ResultEncoder::AddWalk(const std::vector<Step>& steps,
                                    v1::Walk* (v1::Outcome::*field)()) {
  const WalkEncoder encoder(steps, scale_);
  for (const Step& step : steps) {
    const size_t bytes = WalkEncoder::BytesOf(step);
    NEGPATH_RETURN_IF_ERROR(MakeRoom(bytes));
    encoder.Append(step, *(outcome_->*field)());
    bytes_ += bytes;
  }
  return absl::OkStatus();
}

absl::Status EncodeReport(const Report& report, const v1::GraphShape& shape,
                          const v1::Question& question, const ChunkSink& send) {
  Result result = ToResult(report);
  ResultEncoder encoder(shape, question, send);
  NEGPATH_RETURN_IF_ERROR(encoder.Begin(result.header));
  NEGPATH_RETURN_IF_ERROR(encoder.Add(std::move(result.findings.front())));
  return encoder.Finish(report.stats);
}

}  // namespace negpath::wire

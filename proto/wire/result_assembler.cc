#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "proto/wire/columns.h"
#include "proto/wire/kinds.h"
#include "proto/wire/numbers.h"
#include "proto/wire/request.h"
#include "proto/wire/result.h"
#include "proto/wire/stats.h"
#include "proto/wire/walk.h"

namespace negpath::wire {
namespace {

// Each index must be in [least, limit). An index of -1 becomes the id for "none".
template <typename Id, typename Column>
absl::Status AppendIds(const Column& column, int64_t least, uint64_t limit, Buffer<Id>& ids) {
  size_t next = ids.size();
  ids.resize(next + column.size());
  for (const int64_t index : column) {
    if (index < least || index >= static_cast<int64_t>(limit)) {
      return Malformed("an index out of range");
    }
    ids[next++] = Id{static_cast<uint32_t>(index)};
  }
  return absl::OkStatus();
}

// Without the names.
absl::StatusOr<ResultHeader> HeaderOf(const v1::ResultHeader& message) {
  const v1::GraphShape& shape = message.shape();
  if (!CheckShape(shape).ok()) return Malformed("an impossible shape");
  ResultHeader header{.source_count = message.source_count(),
                      .target_count = message.target_count(),
                      .vertex_count = static_cast<uint32_t>(shape.vertex_count()),
                      .edge_count = shape.edge_count(),
                      .scale = shape.scale(),
                      .meaning = MeaningOf(shape),
                      .warnings = {message.warnings().begin(), message.warnings().end()}};
  // A stored potential answers no question.
  const v1::Question& question = message.question();
  if (question.kind_case() == v1::Question::KIND_NOT_SET) return header;
  absl::StatusOr<Request> request = RequestOf(question);
  if (!request.ok()) return Malformed("an impossible question");
  header.request = *std::move(request);
  // A result that was stored without this count had one source.
  if (question.has_shortest_paths() && !question.shortest_paths().all_pairs()) {
    header.source_count = std::max<uint64_t>(header.source_count, 1);
  }
  return header;
}

// Whether `finding` has the fields of its kind, given that each column is whole or empty.
bool IsOfItsKind(const Finding& finding, const ResultHeader& header) {
  const size_t count = header.vertex_count;
  const auto is_tree = [&](const Distances& values, const auto& parents, const auto& edges) {
    return finding.source && header.names.Find(*finding.source) && values.size() == count &&
           parents.size() == count && edges.size() == count;
  };
  const auto has_center = [&](PartId part) { return part < finding.centers.size(); };
  switch (finding.kind) {
    case Finding::Kind::kDistances:
      return is_tree(finding.distances, finding.parents, finding.parent_edges);
    case Finding::Kind::kSchedule:
      return is_tree(finding.distances, finding.parents, finding.parent_edges) &&
             is_tree(finding.earliest, finding.earliest_parents, finding.earliest_edges);
    case Finding::Kind::kNegativeCycle:
    case Finding::Kind::kBestCycle:
      return !finding.cycle.empty();
    case Finding::Kind::kPotential:
      return finding.potentials.size() == count;
    case Finding::Kind::kDecomposition:
      return finding.parts.size() == count && std::ranges::all_of(finding.parts, has_center);
    case Finding::Kind::kComponents:
      return finding.parts.size() == count;
    case Finding::Kind::kPath:
    case Finding::Kind::kNoPath:
      return finding.source && finding.target;
    case Finding::Kind::kUnboundedPath:
      return finding.source && finding.target && !finding.cycle.empty();
    case Finding::Kind::kAcyclic:
      break;
  }
  return true;
}

}  // namespace

class ResultAssembler::State {
 public:
  explicit State(ResultSink& sink) : sink_(sink) {}

  absl::Status Add(const v1::ResultChunk& chunk);

  uint64_t chunks() const { return chunks_; }
  const std::optional<Stats>& stats() const { return stats_; }

 private:
  absl::Status AddNames(const v1::ResultChunk& chunk);
  absl::Status Open(const v1::Outcome& first_piece);
  absl::Status Extend(const v1::Outcome& piece, Finding& finding);
  absl::Status Deliver();
  absl::Status BeginSink();

  ResultSink& sink_;
  uint64_t chunks_ = 0;
  v1::GraphShape shape_;
  ResultHeader header_;
  NameTable labels_;
  // The finding in hand, apart from these three columns. The sink has begun once there is one.
  std::optional<Finding> finding_;
  NumberColumn distances_, earliest_, potentials_;
  std::optional<Stats> stats_;
};

absl::Status ResultAssembler::State::Add(const v1::ResultChunk& chunk) {
  if (stats_ || chunk.has_header() != (chunks_ == 0)) return Malformed("a chunk out of order");
  if (chunk.has_header()) {
    shape_ = chunk.header().shape();
    NEGPATH_ASSIGN_OR_RETURN(header_, HeaderOf(chunk.header()));
  }
  NEGPATH_RETURN_IF_ERROR(AddNames(chunk));
  for (const v1::Outcome& piece : chunk.outcomes()) {
    if (!piece.continued()) NEGPATH_RETURN_IF_ERROR(Open(piece));
    if (!finding_) return Malformed("the rest of an outcome that never began");
    NEGPATH_RETURN_IF_ERROR(Extend(piece, *finding_));
  }
  if (chunk.has_stats()) {
    // Only the pairs of an empty graph are no finding at all.
    if (!finding_ && header_.vertex_count > 0) return Malformed("no outcome");
    NEGPATH_RETURN_IF_ERROR(finding_ ? Deliver() : BeginSink());
    stats_ = FromProto(chunk.stats());
  }
  ++chunks_;
  return absl::OkStatus();
}

absl::Status ResultAssembler::State::AddNames(const v1::ResultChunk& chunk) {
  for (const std::string& name : chunk.vertex_names()) {
    const uint32_t index = labels_.size();
    if (finding_ || index == header_.vertex_count || labels_.Intern(name) != index) {
      return Malformed("a name out of place");
    }
  }
  return absl::OkStatus();
}

absl::Status ResultAssembler::State::Open(const v1::Outcome& first_piece) {
  NEGPATH_RETURN_IF_ERROR(finding_ ? Deliver() : BeginSink());
  const auto* kind = std::ranges::find_if(
      kKinds, [&](const auto& known) { return known.second == first_piece.kind(); });
  if (kind == std::end(kKinds)) return Malformed("an outcome of no known kind");
  finding_ = Finding{.kind = kind->first};
  if (first_piece.has_source()) finding_->source = first_piece.source();
  if (first_piece.has_target()) finding_->target = first_piece.target();
  return absl::OkStatus();
}

absl::Status ResultAssembler::State::Extend(const v1::Outcome& piece, Finding& finding) {
  const uint32_t count = header_.vertex_count;
  NEGPATH_RETURN_IF_ERROR(distances_.Add(piece.distances()));
  NEGPATH_RETURN_IF_ERROR(earliest_.Add(piece.earliest()));
  NEGPATH_RETURN_IF_ERROR(potentials_.Add(piece.potentials()));
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.parents(), -1, count, finding.parents));
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.earliest_parents(), -1, count, finding.earliest_parents));
  // Positions in the input have gaps, so the number of edges does not bound them.
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.parent_edges(), -1, kMaxEdges, finding.parent_edges));
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.earliest_edges(), -1, kMaxEdges, finding.earliest_edges));
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.parts(), 0, count, finding.parts));
  NEGPATH_RETURN_IF_ERROR(AppendIds(piece.centers(), 0, count, finding.centers));
  NEGPATH_RETURN_IF_ERROR(AppendSteps(piece.cycle(), header_.scale, finding.cycle));
  return AppendSteps(piece.path(), header_.scale, finding.path);
}

absl::Status ResultAssembler::State::Deliver() {
  Finding& finding = *finding_;
  for (const size_t size :
       {distances_.size(), finding.parents.size(), finding.parent_edges.size(), earliest_.size(),
        finding.earliest_parents.size(), finding.earliest_edges.size(), potentials_.size(),
        finding.parts.size()}) {
    if (size != 0 && (size != header_.vertex_count || size != header_.names.size())) {
      return Malformed("not one name and value for each vertex");
    }
  }
  finding.distances = distances_.Take();
  finding.earliest = earliest_.Take();
  finding.potentials = potentials_.Take();
  if (!IsOfItsKind(finding, header_)) return Malformed("an outcome lacks what its kind must have");
  return sink_.Add(std::move(finding));
}

absl::Status ResultAssembler::State::BeginSink() {
  if (!shape_.labelled()) {
    header_.names = VertexNames::Numbered(header_.vertex_count, shape_.first_vertex_number());
  } else if (labels_.size() == header_.vertex_count) {
    header_.names = VertexNames::Text(std::exchange(labels_, {}));
  }
  if (labels_.size() > 0) return Malformed("not one name for each vertex");
  return sink_.Begin(header_);
}

ResultAssembler::ResultAssembler(ResultSink& sink) : state_(std::make_unique<State>(sink)) {}
ResultAssembler::~ResultAssembler() = default;

absl::Status ResultAssembler::Add(const v1::ResultChunk& chunk) { return state_->Add(chunk); }

uint64_t ResultAssembler::offset() const { return state_->chunks(); }

bool ResultAssembler::complete() const { return state_->stats().has_value(); }

absl::StatusOr<Stats> ResultAssembler::Finish() const {
  const std::optional<Stats>& stats = state_->stats();
  if (!stats) return Malformed("its last chunk is missing");
  return *stats;
}

absl::StatusOr<Report> ReportAssembler::Finish() && {
  NEGPATH_ASSIGN_OR_RETURN(Stats stats, state_->assembler.Finish());
  absl::StatusOr<Report> report = ToReport(std::move(state_->result), std::move(stats));
  if (!report.ok()) return Malformed(std::string(report.status().message()));
  return report;
}

}  // namespace negpath::wire

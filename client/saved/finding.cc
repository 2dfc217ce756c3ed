#include "client/saved/finding.h"

#include <algorithm>
#include <utility>

#include "client/saved/values.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/number.h"
#include "core/formats/output/layout.h"
#include "core/formats/text.h"

namespace negpath::saved {
namespace {

absl::StatusOr<Distances> ToDistances(const std::vector<Decimal>& numbers, const char* key,
                                      int scale) {
  Buffer<Distance> units(numbers.size());
  for (size_t v = 0; v < numbers.size(); ++v) {
    NEGPATH_ASSIGN_OR_RETURN(units[v], InUnits(numbers[v], key, scale));
  }
  return Distances(std::move(units));
}

// A tool that rewrites JSON may spell 0.00001 as 1e-05, or 2 as 2.0.
void Respell(std::string& text) {
  const absl::StatusOr<Number> number = ParseNumber(text);
  if (number.ok() && number->kind != Number::Kind::kInfinite) text = CanonicalText(*number);
}

}  // namespace

absl::StatusOr<Finding::Kind> KindOf(const JsonRow& object) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view text, TextAt(object, "kind"));
  for (const auto& [kind, name] : kFindingNames) {
    if (name == text) return kind;
  }
  return absl::InvalidArgumentError("it is of the unknown kind " + Quote(text));
}

absl::Status FindingReader::AddRow(std::string_view array, const JsonRow& row) {
  if (array == "cycle") return AddStep(row, cycle_);
  if (array == "path") return AddStep(row, path_);
  if (array == "centers") return AddCenter(row);
  if (array == "distances") return AddDistance(row);
  if (array == "schedule") return AddTimes(row);
  if (array == "parts") return AddPart(row);
  if (array != "potentials")
    return absl::InvalidArgumentError("it has an unknown array " + Quote(array));
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, List(has_potential_, row));
  return SetNumber(potentials_, vertex, row, "potential");
}

absl::StatusOr<Finding> FindingReader::Finish(const JsonRow& object,
                                              const ResultHeader& header) && {
  using Kind = Finding::Kind;
  NEGPATH_ASSIGN_OR_RETURN(const Kind kind, KindOf(object));
  finding_.kind = kind;
  finding_.source = OptionalTextAt(object, "source");
  finding_.target = OptionalTextAt(object, "target");
  NEGPATH_RETURN_IF_ERROR(
      CheckListed(has_distance_, kind == Kind::kDistances || kind == Kind::kSchedule));
  NEGPATH_RETURN_IF_ERROR(CheckListed(has_potential_, kind == Kind::kPotential));
  NEGPATH_RETURN_IF_ERROR(
      CheckListed(has_part_, kind == Kind::kComponents || kind == Kind::kDecomposition));

  const int scale = header.scale;
  NEGPATH_ASSIGN_OR_RETURN(finding_.cycle, FinishWalk(std::move(cycle_), scale));
  NEGPATH_ASSIGN_OR_RETURN(finding_.path, FinishWalk(std::move(path_), scale));
  NEGPATH_ASSIGN_OR_RETURN(finding_.distances, ToDistances(distances_, "distance", scale));
  NEGPATH_ASSIGN_OR_RETURN(finding_.earliest, ToDistances(earliest_, "time", scale));
  NEGPATH_ASSIGN_OR_RETURN(finding_.potentials, ToDistances(potentials_, "potential", scale));
  NEGPATH_RETURN_IF_ERROR(CheckSlacks(scale));
  if (const std::optional<Battery>& battery = PathsAsked(header).battery) {
    NEGPATH_RETURN_IF_ERROR(CheckCharges(*battery, scale));
  } else if (!charges_.empty()) {
    return Wrong("it has charges but no battery");
  }
  return std::move(finding_);
}

absl::StatusOr<VertexId> FindingReader::VertexAt(const JsonRow& row, std::string_view key) const {
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view name, TextAt(row, key));
  if (const std::optional<VertexId> vertex = graph_->names.Find(name)) return *vertex;
  return Wrong("the graph has no vertex ", Quote(name));
}

absl::StatusOr<VertexId> FindingReader::List(Listed& listed, const JsonRow& row) const {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, VertexAt(row, "vertex"));
  listed.resize(graph_->names.size());
  if (listed[vertex]) return Wrong("vertex ", Quote(graph_->names[vertex]), " is listed twice");
  listed[vertex] = true;
  return vertex;
}

absl::Status FindingReader::CheckListed(const Listed& listed, bool required) const {
  const size_t missing = std::find(listed.begin(), listed.end(), false) - listed.begin();
  if (missing == graph_->names.size() || (listed.empty() && !required)) return absl::OkStatus();
  return Wrong("vertex ", Quote(graph_->names[static_cast<VertexId>(missing)]), " is missing");
}

absl::Status FindingReader::SetNumber(Numbers& column, VertexId vertex, const JsonRow& row,
                                      std::string_view key) const {
  column.resize(graph_->names.size(), {kUnreachable});
  NEGPATH_ASSIGN_OR_RETURN(column[vertex], NumberAt(row, key));
  return absl::OkStatus();
}

absl::Status FindingReader::SetParent(Buffer<VertexId>& parents, Buffer<EdgeId>& edges,
                                      VertexId vertex, const JsonRow& row,
                                      const std::string& prefix) const {
  parents.resize(graph_->names.size(), kNoVertex);
  edges.resize(graph_->names.size(), kNoEdge);
  const std::string parent_key = prefix + "parent";
  const std::string edge_key = prefix + "edge";
  const bool has_parent = HasValue(row, parent_key);
  if (has_parent != HasValue(row, edge_key))
    return Wrong("an edge must be given together with its ", Quote(parent_key));
  if (!has_parent) return absl::OkStatus();
  NEGPATH_ASSIGN_OR_RETURN(parents[vertex], VertexAt(row, parent_key));
  NEGPATH_ASSIGN_OR_RETURN(const uint64_t edge, IndexAt(row, edge_key, kNoEdge));
  edges[vertex] = static_cast<EdgeId>(edge);
  return absl::OkStatus();
}

absl::Status FindingReader::AddStep(const JsonRow& row, std::vector<SavedStep>& walk) const {
  SavedStep saved;
  Step& step = saved.step;
  NEGPATH_ASSIGN_OR_RETURN(step.from, TextAt(row, "from"));
  NEGPATH_ASSIGN_OR_RETURN(step.to, TextAt(row, "to"));
  NEGPATH_ASSIGN_OR_RETURN(const uint64_t edge, IndexAt(row, "edge", kNoEdge));
  step.edge = static_cast<EdgeId>(edge);
  if (graph_->origin.meaning.rounded) {
    NEGPATH_ASSIGN_OR_RETURN(step.number, TextAt(row, "weight"));
    NEGPATH_ASSIGN_OR_RETURN(step.total, TextAt(row, "total"));
    if (step.number.empty() || step.total.empty()) return Wrong("a step has an empty number");
  } else {
    NEGPATH_ASSIGN_OR_RETURN(saved.weight, NumberAt(row, "weight"));
    NEGPATH_ASSIGN_OR_RETURN(saved.total, NumberAt(row, "total"));
  }
  step.charge = OptionalTextAt(row, "charge").value_or("");
  for (std::string* text : {&step.number, &step.total, &step.charge}) {
    if (!text->empty()) Respell(*text);
  }
  step.line = OptionalTextAt(row, "constraint").value_or("");
  if (HasValue(row, "line")) {
    NEGPATH_ASSIGN_OR_RETURN(step.line_number, IndexAt(row, "line", UINT64_MAX));
  }
  walk.push_back(std::move(saved));
  return absl::OkStatus();
}

absl::Status FindingReader::AddDistance(const JsonRow& row) {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, List(has_distance_, row));
  NEGPATH_RETURN_IF_ERROR(SetNumber(distances_, vertex, row, "distance"));
  if (HasValue(row, "charge")) NEGPATH_RETURN_IF_ERROR(SetNumber(charges_, vertex, row, "charge"));
  return SetParent(finding_.parents, finding_.parent_edges, vertex, row, "");
}

absl::Status FindingReader::AddTimes(const JsonRow& row) {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, List(has_distance_, row));
  NEGPATH_RETURN_IF_ERROR(SetNumber(earliest_, vertex, row, "earliest"));
  NEGPATH_RETURN_IF_ERROR(SetNumber(distances_, vertex, row, "latest"));
  NEGPATH_RETURN_IF_ERROR(SetNumber(slacks_, vertex, row, "slack"));
  NEGPATH_RETURN_IF_ERROR(
      SetParent(finding_.earliest_parents, finding_.earliest_edges, vertex, row, "earliest_"));
  return SetParent(finding_.parents, finding_.parent_edges, vertex, row, "latest_");
}

absl::Status FindingReader::AddPart(const JsonRow& row) {
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, List(has_part_, row));
  NEGPATH_ASSIGN_OR_RETURN(const uint64_t part, IndexAt(row, "part", graph_->names.size()));
  finding_.parts.resize(graph_->names.size(), kNoPart);
  finding_.parts[vertex] = static_cast<PartId>(part);
  return absl::OkStatus();
}

absl::Status FindingReader::AddCenter(const JsonRow& row) {
  NEGPATH_ASSIGN_OR_RETURN(const uint64_t part, IndexAt(row, "part", graph_->names.size()));
  Buffer<VertexId>& centers = finding_.centers;
  if (part >= centers.size()) centers.resize(part + 1, kNoVertex);
  if (centers[part] != kNoVertex) return Wrong("part ", part, " has two centers");
  NEGPATH_ASSIGN_OR_RETURN(centers[part], VertexAt(row, "vertex"));
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Step>> FindingReader::FinishWalk(std::vector<SavedStep> walk,
                                                            int scale) {
  std::vector<Step> steps;
  steps.reserve(walk.size());
  Distance total = 0;
  for (SavedStep& saved : walk) {
    const uint32_t edge = saved.step.edge;
    const std::optional<Int128> weight = ToUnits(saved.weight, scale);
    if (!weight || *weight < INT64_MIN || *weight > INT64_MAX)
      return Wrong("edge ", edge, " has another weight");
    total += *weight;
    if (saved.total && ToUnits(*saved.total, scale) != total)
      return Wrong("the weights up to edge ", edge, " add up to ", FormatDecimal(total, scale));
    saved.step.weight = static_cast<Weight>(*weight);
    steps.push_back(std::move(saved.step));
  }
  return steps;
}

absl::Status FindingReader::CheckSlacks(int scale) const {
  for (uint32_t v = 0; v < slacks_.size(); ++v) {
    NEGPATH_ASSIGN_OR_RETURN(const Distance slack, InUnits(slacks_[v], "slack", scale));
    if (slack == Slack(finding_.earliest[v], finding_.distances[v])) continue;
    return Wrong("the slack of ", Quote(graph_->names[VertexId{v}]),
                 " is not its latest time less its earliest");
  }
  return absl::OkStatus();
}

absl::Status FindingReader::CheckCharges(const Battery& battery, int scale) const {
  for (uint32_t v = 0; v < finding_.distances.size(); ++v) {
    const Decimal saved = charges_.empty() ? Decimal{kUnreachable} : charges_[v];
    const std::optional<Decimal> left = ChargeLeft(battery, finding_.distances[v], scale);
    if (left ? ToUnits(saved, left->scale) == left->units : saved.units == kUnreachable) continue;
    return Wrong("the charge at ", Quote(graph_->names[VertexId{v}]),
                 " is not the start's less what was used");
  }
  return absl::OkStatus();
}

}  // namespace negpath::saved

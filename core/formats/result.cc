#include "core/formats/result.h"

#include <algorithm>
#include <utility>

#include "core/base/overloaded.h"
#include "core/formats/decimal.h"

namespace negpath {
namespace {

absl::StatusOr<Outcome> OutcomeOf(Finding finding, const ResultHeader& header) {
  switch (finding.kind) {
    case Finding::Kind::kDistances: {
      const VertexId source = header.names.Find(finding.source.value_or("")).value_or(kNoVertex);
      return TreeReport{{source, std::move(finding.distances), std::move(finding.parent_edges)},
                        std::move(finding.parents)};
    }
    case Finding::Kind::kNegativeCycle:
      return CycleReport{std::move(finding.cycle), std::move(finding.source),
                         std::move(finding.path)};
    case Finding::Kind::kPotential:
      return Potential{std::move(finding.potentials)};
    case Finding::Kind::kDecomposition: {
      const auto* query = std::get_if<DecompositionQuery>(&header.request.question);
      if (query == nullptr) break;
      const absl::StatusOr<Question> question = Resolve(*query, header.names, header.scale);
      if (!question.ok()) return question.status();
      return Decomposition{std::get<DecompositionQuestion>(*question).diameter,
                           std::move(finding.parts), std::move(finding.centers)};
    }
    case Finding::Kind::kComponents: {
      const uint32_t count = finding.parts.empty() ? 0 : std::ranges::max(finding.parts) + 1;
      return Components{count, std::move(finding.parts)};
    }
    default:
      break;
  }
  return absl::InvalidArgumentError("a Report cannot hold this kind of answer; use a ResultSink");
}

}  // namespace

Request ToRequest(const Query& query) {
  return std::visit(Overloaded{[](const ShortestPathsQuery& paths) {
                                 return Request{PathsRequest{.sources = {paths.source}}};
                               },
                               [](const CycleQuery&) { return Request{CyclesRequest{}}; },
                               [](const auto& same) { return Request{same}; }},
                    query);
}

absl::Status Result::Begin(const ResultHeader& begun) {
  header = begun;
  return absl::OkStatus();
}

absl::Status Result::Add(Finding finding) {
  findings.push_back(std::move(finding));
  return absl::OkStatus();
}

absl::StatusOr<Report> ToReport(Result result, Stats stats) {
  if (result.findings.size() != 1) {
    return absl::InvalidArgumentError("a Report holds exactly one answer; use a ResultSink");
  }
  absl::StatusOr<Outcome> outcome = OutcomeOf(std::move(result.findings[0]), result.header);
  if (!outcome.ok()) return outcome.status();
  if (std::holds_alternative<CycleReport>(*outcome)) result.header.names = {};
  return Report{*std::move(outcome), std::move(result.header.names), result.header.scale,
                std::move(stats)};
}

Result ToResult(Report report) {
  Result result;
  ResultHeader& header = result.header;
  header.vertex_count = report.names.size();
  header.names = std::move(report.names);
  header.scale = report.scale;
  auto& question = header.request.question;
  Finding& finding = result.findings.emplace_back();
  std::visit(Overloaded{[&](TreeReport& tree) {
                          finding.source = header.names[tree.tree.source];
                          finding.distances = std::move(tree.tree.distance);
                          finding.parents = std::move(tree.parent);
                          finding.parent_edges = std::move(tree.tree.parent_edge);
                        },
                        [&](CycleReport& cycle) {
                          if (!cycle.source) question = CyclesRequest{};
                          finding.kind = Finding::Kind::kNegativeCycle;
                          finding.source = std::move(cycle.source);
                          finding.cycle = std::move(cycle.cycle);
                          finding.path = std::move(cycle.path);
                        },
                        [&](Potential& potential) {
                          question = PotentialQuery{};
                          finding.kind = Finding::Kind::kPotential;
                          finding.potentials = std::move(potential.price);
                        },
                        [&](Decomposition& parts) {
                          question =
                              DecompositionQuery{FormatDecimal(parts.diameter, header.scale)};
                          finding.kind = Finding::Kind::kDecomposition;
                          finding.parts = std::move(parts.part);
                          finding.centers = std::move(parts.center);
                        },
                        [&](Components& components) {
                          question = ComponentsQuery{};
                          finding.kind = Finding::Kind::kComponents;
                          finding.parts = std::move(components.part);
                        }},
             report.outcome);
  header.source_count = finding.source ? 1 : 0;
  return result;
}

}  // namespace negpath

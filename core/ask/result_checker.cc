// Picks the checker for a result's question, and checks the questions that have one answer.
#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "core/ask/ask.h"
#include "core/ask/claims.h"
#include "core/ask/cycles.h"
#include "core/ask/paths_checker.h"
#include "core/base/status_macros.h"
#include "core/certify/rules.h"
#include "core/formats/text.h"

namespace negpath {
namespace ask {
namespace {

using certify::Flaw;
using Kind = Finding::Kind;

class OneAnswerChecker final : public ResultChecker {
 public:
  OneAnswerChecker(const NamedGraph& graph, const StopToken& stop)
      : view_(graph), stop_(stop), input_(InputOf(view_, stop)) {}

  absl::Status Begin(const ResultHeader& header) override {
    request_ = header.request;
    if (header.scale == view_.scale()) return absl::OkStatus();
    return Flaw("its numbers have ", header.scale, " decimal places, not ", view_.scale());
  }

  absl::Status Add(Finding finding) override {
    if (proved_) return Flaw("it has more than one answer");
    NEGPATH_ASSIGN_OR_RETURN(proved_, Prove(std::move(finding)));
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> Finish() override {
    if (proved_) return *proved_;
    return Flaw("it has no answer");
  }

 private:
  absl::StatusOr<std::string> Prove(Finding finding) {
    const auto& question = request_.question;
    const auto* schedule = std::get_if<ScheduleRequest>(&question);
    const auto* decomposition = std::get_if<DecompositionQuery>(&question);
    const bool potential = std::holds_alternative<PotentialQuery>(question);
    if (finding.kind == Kind::kNegativeCycle && (potential || schedule != nullptr)) {
      NEGPATH_ASSIGN_OR_RETURN(const NegativeCycle cycle, ClaimedCycle(view_, finding));
      NEGPATH_RETURN_IF_ERROR(certify::CheckCycle(input_, cycle));
      return potential ? "a negative cycle" : "a negative cycle, so the constraints conflict";
    }
    if (finding.kind == Kind::kPotential && potential) {
      NEGPATH_RETURN_IF_ERROR(certify::CheckPotential(input_, {std::move(finding.potentials)}));
      return "a feasible potential, so there is no negative cycle";
    }
    if (finding.kind == Kind::kSchedule && schedule != nullptr) {
      return ProveSchedule(*schedule, std::move(finding));
    }
    if (finding.kind == Kind::kDecomposition && decomposition != nullptr) {
      return ProveDecomposition(*decomposition, std::move(finding));
    }
    if (finding.kind == Kind::kComponents && std::holds_alternative<ComponentsQuery>(question)) {
      const uint32_t count = finding.parts.empty() ? 0 : std::ranges::max(finding.parts) + 1;
      NEGPATH_RETURN_IF_ERROR(certify::CheckComponents(input_, {count, std::move(finding.parts)}));
      return "the strongly connected components";
    }
    return Flaw("the answer is of the wrong kind for the question");
  }

  absl::StatusOr<std::string> ProveSchedule(const ScheduleRequest& asked, Finding finding) {
    NEGPATH_ASSIGN_OR_RETURN(const VertexId zero, ClaimedVertex(view_, finding.source, "zero"));
    if (*finding.source != asked.zero) return Flaw("its zero is not ", Quote(asked.zero));
    if (finding.potentials.size() == 0) return Flaw("the schedule lacks its proof");
    NEGPATH_RETURN_IF_ERROR(certify::CheckPotential(input_, {std::move(finding.potentials)}));
    NEGPATH_RETURN_IF_ERROR(CheckTimes("latest", view_, zero, std::move(finding.distances),
                                       finding.parents, std::move(finding.parent_edges)));
    NEGPATH_ASSIGN_OR_RETURN(const View backward, View::For(view_.named(), {.reverse = true}));
    NEGPATH_RETURN_IF_ERROR(CheckTimes("earliest", backward, zero, Negated(finding.earliest),
                                       finding.earliest_parents,
                                       std::move(finding.earliest_edges)));
    return "the earliest and latest times against " + Quote(asked.zero);
  }

  absl::Status CheckTimes(const char* which, const View& view, VertexId zero, Distances distances,
                          std::span<const VertexId> parents, Buffer<EdgeId> positions) const {
    const absl::StatusOr<ShortestPathTree> tree =
        ClaimedTree(view, zero, std::move(distances), parents, std::move(positions));
    certify::Input input = InputOf(view, stop_);
    const absl::Status flaw = tree.ok() ? certify::CheckDistances(input, {}, *tree) : tree.status();
    return flaw.ok() ? flaw : Flaw("among the ", which, " times, ", flaw.message());
  }

  absl::StatusOr<std::string> ProveDecomposition(const DecompositionQuery& asked, Finding finding) {
    const absl::StatusOr<Question> question = Resolve(asked, view_.named().names, view_.scale());
    if (!question.ok()) return Flaw(question.status().message());
    const Distance diameter = std::get<DecompositionQuestion>(*question).diameter;
    NEGPATH_RETURN_IF_ERROR(certify::CheckDecomposition(
        input_, {diameter, std::move(finding.parts), std::move(finding.centers)}));
    return "parts of weak diameter at most " + FormatDecimal(diameter, view_.scale());
  }

  View view_;
  StopToken stop_;
  certify::Input input_;
  Request request_;
  std::optional<std::string> proved_;
};

// Columns are indexed by the header's vertices, so those must be the graph's, in its order.
absl::Status CheckSameNames(const VertexNames& claimed, const VertexNames& actual) {
  if (claimed.size() == 0) return absl::OkStatus();
  if (claimed.size() != actual.size()) {
    return Flaw("it has ", claimed.size(), " vertices, but the graph has ", actual.size());
  }
  if (claimed.text() == actual.text() && claimed.first_number() == actual.first_number()) {
    return absl::OkStatus();
  }
  for (uint32_t v = 0; v < actual.size(); ++v) {
    if (claimed[VertexId{v}] == actual[VertexId{v}]) continue;
    return Flaw("it lists ", Quote(claimed[VertexId{v}]), " where the graph has ",
                Quote(actual[VertexId{v}]));
  }
  return absl::OkStatus();
}

// Keeps the first failure, so that no later call can undo it.
class AnyResultChecker final : public ResultChecker {
 public:
  AnyResultChecker(const NamedGraph& graph, StopToken stop)
      : graph_(graph), stop_(std::move(stop)) {}

  absl::Status Begin(const ResultHeader& header) override {
    return Guarded([&] {
      if (checker_ != nullptr) return Flaw("it has two headers");
      NEGPATH_RETURN_IF_ERROR(CheckSameNames(header.names, graph_.names));
      checker_ = CheckerFor(header.request);
      return checker_->Begin(header);
    });
  }

  absl::Status Add(Finding finding) override {
    return Guarded([&] {
      return checker_ == nullptr ? Flaw("it has no header") : checker_->Add(std::move(finding));
    });
  }

  absl::StatusOr<std::string> Finish() override {
    absl::StatusOr<std::string> proved = Flaw("it has no header");
    NEGPATH_RETURN_IF_ERROR(Guarded([&] {
      if (checker_ != nullptr) proved = checker_->Finish();
      return proved.status();
    }));
    return proved;
  }

 private:
  std::unique_ptr<ResultChecker> CheckerFor(const Request& request) const {
    if (std::holds_alternative<PathsRequest>(request.question)) {
      return MakePathsChecker(graph_, stop_);
    }
    if (std::holds_alternative<CyclesRequest>(request.question)) {
      return MakeCyclesChecker(graph_, stop_);
    }
    return std::make_unique<OneAnswerChecker>(graph_, stop_);
  }

  template <typename Check>
  absl::Status Guarded(const Check& check) {
    try {
      failure_.Update(stop_.status());
      if (failure_.ok()) failure_ = check();
    } catch (const Interruption& interruption) {
      failure_ = interruption.status;
    } catch (const std::bad_alloc&) {
      failure_ = absl::ResourceExhaustedError("the checker ran out of memory");
    }
    return failure_;
  }

  const NamedGraph& graph_;
  StopToken stop_;
  std::unique_ptr<ResultChecker> checker_;
  absl::Status failure_;
};

}  // namespace
}  // namespace ask

std::unique_ptr<ResultChecker> ResultChecker::For(const NamedGraph& graph, const StopToken& stop) {
  return std::make_unique<ask::AnyResultChecker>(graph, stop);
}

}  // namespace negpath

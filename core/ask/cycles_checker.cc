#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/ask/claims.h"
#include "core/ask/cycles.h"
#include "core/base/status_macros.h"
#include "core/certify/checks.h"
#include "core/certify/cycles.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/numbers/walks.h"

namespace negpath {
namespace {

class CyclesChecker final : public ResultChecker {
 public:
  CyclesChecker(const NamedGraph& graph, StopToken stop) : graph_(&graph), stop_(std::move(stop)) {}

  absl::Status Begin(const ResultHeader& header) override {
    request_ = std::get<CyclesRequest>(header.request.question);
    if (!request_.fee.empty()) {
      NEGPATH_ASSIGN_OR_RETURN(dearer_, WithFee(*graph_, request_.fee, stop_));
      graph_ = &*dearer_;
    }
    certifier_.emplace(ask::InputOf(view_.emplace(*graph_), stop_));
    return absl::OkStatus();
  }

  absl::Status Add(Finding finding) override {
    if (!certifier_ || !proved_.empty()) return certify::Flaw("the result has a finding too many");
    NEGPATH_ASSIGN_OR_RETURN(const std::vector<EdgeId> cycle, ResolveWalk(*graph_, finding.cycle));
    using Kind = Finding::Kind;
    if (request_.best && finding.kind == Kind::kBestCycle) {
      NEGPATH_RETURN_IF_ERROR(certifier_->CheckLeastMean(cycle, finding.potentials));
      proved_ = "no cycle has a lower mean weight";
    } else if (request_.best && finding.kind == Kind::kAcyclic) {
      NEGPATH_RETURN_IF_ERROR(certifier_->CheckAcyclic(finding.parts));
      proved_ = "the graph has no cycle";
    } else if (!request_.best && finding.kind == Kind::kNegativeCycle) {
      NEGPATH_RETURN_IF_ERROR(certifier_->CheckNextNegative(cycle));
      if (++cycles_ == request_.count) proved_ = DescribeCycles();
    } else if (!request_.best && finding.kind == Kind::kPotential) {
      NEGPATH_RETURN_IF_ERROR(certifier_->CheckRest(finding.potentials));
      proved_ = cycles_ == 0 ? "the potential is feasible, so the graph has no negative cycle"
                             : DescribeCycles() + ", and the rest of the graph has none";
    } else {
      return certify::Flaw("the answer is of the wrong kind for the question");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> Finish() override {
    if (!proved_.empty()) return proved_;
    if (cycles_ == 0) return certify::Flaw("the result has no answer");
    return certify::Flaw("the result has ", cycles_, " of ", request_.count,
                         " cycles, and no proof that the rest of the graph has none");
  }

 private:
  std::string DescribeCycles() const {
    return cycles_ == 1 ? "the cycle is negative"
                        : absl::StrCat("the ", cycles_, " cycles are negative and share no vertex");
  }

  const NamedGraph* graph_;
  StopToken stop_;
  CyclesRequest request_;
  std::optional<NamedGraph> dearer_;
  std::optional<ask::View> view_;
  std::optional<CycleCertifier> certifier_;
  uint64_t cycles_ = 0;
  // Set by the last finding that the question calls for.
  std::string proved_;
};

}  // namespace

std::unique_ptr<ResultChecker> MakeCyclesChecker(const NamedGraph& graph, const StopToken& stop) {
  return std::make_unique<CyclesChecker>(graph, stop);
}

}  // namespace negpath

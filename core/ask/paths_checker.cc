#include "core/ask/paths_checker.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/ask/claims.h"
#include "core/ask/describe.h"
#include "core/base/status_macros.h"
#include "core/certify/hops.h"
#include "core/certify/rules.h"
#include "core/formats/plural.h"
#include "core/formats/text.h"

namespace negpath::ask {
namespace {

using certify::Flaw;
using Kind = Finding::Kind;

class PathsChecker final : public ResultChecker {
 public:
  PathsChecker(const NamedGraph& graph, StopToken stop) : view_(graph), stop_(std::move(stop)) {}

  absl::Status Begin(const ResultHeader& header) override {
    request_ = std::get<PathsRequest>(header.request.question);
    source_count_ = header.source_count;
    target_count_ = header.target_count;
    absl::StatusOr<View> view = ViewOfRequest();
    if (!view.ok()) return Flaw("its question cannot be asked: ", view.status().message());
    view_ = *std::move(view);
    input_.emplace(InputOf(view_, stop_));
    if (header.scale != view_.scale()) {
      return Flaw("its numbers have ", header.scale, " decimal places, not ", view_.scale());
    }
    if (request_.all_pairs ? source_count_ != input_->vertex_count() : source_count_ == 0) {
      return Flaw("its question cannot have ", Counted(source_count_, "source"));
    }
    return absl::OkStatus();
  }

  absl::Status Add(Finding finding) override {
    NEGPATH_ASSIGN_OR_RETURN(const VertexId source, ClaimedVertex(view_, finding.source, "source"));
    if (next_target_ == 0) NEGPATH_RETURN_IF_ERROR(StartSource(source));
    if (source != source_) return Flaw("a target of ", Name(source_), " is missing");
    absl::Status verdict = CheckFinding(std::move(finding));
    if (verdict.ok() || source_count_ == 1) return verdict;
    return Flaw("for the source ", Name(source), ", ", verdict.message());
  }

  absl::StatusOr<std::string> Finish() override {
    if (next_target_ != 0) return Flaw("a target of ", Name(source_), " is missing");
    if (sources_seen_ != source_count_) {
      return Flaw("it answers ", sources_seen_, " of ", Counted(source_count_, "source"));
    }
    return Summary();
  }

 private:
  absl::StatusOr<View> ViewOfRequest() const {
    // The header leaves the sources out.
    PathsRequest whole = request_;
    whole.all_pairs = true;
    whole.sources.clear();
    NEGPATH_RETURN_IF_ERROR(CheckRequest({whole}, 0, 0, {}));
    return View::For(view_.named(), whole);
  }

  std::string Name(VertexId vertex) const { return Quote(view_.named().names[vertex]); }

  absl::Status StartSource(VertexId source) {
    if (sources_seen_ == source_count_) {
      return Flaw("it has more answers than its ", Counted(source_count_, "source"));
    }
    if (request_.all_pairs && source != sources_seen_) {
      return Flaw("the source ", Name(static_cast<VertexId>(sources_seen_)), " is missing");
    }
    source_ = source;
    ++sources_seen_;
    return absl::OkStatus();
  }

  absl::Status CheckFinding(Finding finding) {
    const PathRules& rules = view_.rules();
    const bool may_be_cycle = next_target_ == 0 && !rules.max_hops && !rules.minus_infinity;
    if (finding.kind == Kind::kNegativeCycle && may_be_cycle) {
      ++cycles_;
      NEGPATH_ASSIGN_OR_RETURN(const NegativeCycle cycle, ClaimedCycle(view_, finding));
      return certify::CheckCycle(*input_, cycle);
    }
    if (finding.kind == Kind::kDistances && target_count_ == 0) {
      NEGPATH_ASSIGN_OR_RETURN(
          const ShortestPathTree tree,
          ClaimedTree(view_, source_, view_.Signed(std::move(finding.distances)), finding.parents,
                      std::move(finding.parent_edges)));
      return certify::CheckDistances(*input_, rules, tree);
    }
    const bool is_route = finding.kind == Kind::kPath || finding.kind == Kind::kNoPath ||
                          finding.kind == Kind::kUnboundedPath;
    if (is_route && target_count_ != 0) return CheckRoute(std::move(finding));
    return Flaw("the answer is of the wrong kind for the question");
  }

  absl::Status CheckRoute(Finding finding) {
    Route route = {.source = source_};
    NEGPATH_ASSIGN_OR_RETURN(route.target, ClaimedVertex(view_, finding.target, "target"));
    if (next_target_ == targets_.size()) targets_.push_back(route.target);
    if (route.target != targets_[next_target_]) {
      return Flaw("the target ", Name(targets_[next_target_]), " is missing");
    }
    if (next_target_ == 0) NEGPATH_RETURN_IF_ERROR(TakeBounds(std::move(finding.potentials)));
    next_target_ = (next_target_ + 1) % target_count_;

    route.distance = hop_bounds_ ? (*hop_bounds_)[route.target] : bounds_[route.target];
    if (finding.kind != KindOfRoute(route.distance)) {
      return Flaw("the proof does not give this kind of answer for ", Name(route.target));
    }
    NEGPATH_ASSIGN_OR_RETURN(route.edges, ClaimedRoute(view_, finding.path));
    NEGPATH_ASSIGN_OR_RETURN(route.cycle, ClaimedWalk(view_, finding.cycle));
    return certify::CheckAttained(*input_, view_.rules(), route);
  }

  absl::Status TakeBounds(Distances proof) {
    if (view_.rules().max_hops) {
      if (!hop_bounds_) hop_bounds_.emplace(*input_, view_.rules());
      hop_bounds_->Start(source_);
      return absl::OkStatus();
    }
    if (proof.size() == 0) return Flaw("the path lacks its proof");
    bounds_ = view_.Signed(std::move(proof));
    return certify::CheckLowerBounds(*input_, view_.rules(), source_, bounds_);
  }

  std::string Summary() const {
    const char* cycle = request_.longest ? "a positive cycle" : "a negative cycle";
    const std::string sources =
        source_count_ == 1 ? Name(source_) : Counted(source_count_, "source");
    if (source_count_ == 1 && cycles_ == 1) {
      return request_.reverse ? absl::StrCat(cycle, " that reaches ", sources)
                              : absl::StrCat(cycle, " that ", sources, " reaches");
    }
    std::string proved = "the ";
    if (request_.battery) {
      proved += target_count_ == 0 ? "least charge used" : "most charge on arrival";
    } else if (target_count_ == 0) {
      proved += request_.longest ? "longest distances" : "distances";
    } else {
      proved += request_.longest ? "longest paths" : "shortest paths";
    }
    absl::StrAppend(&proved, request_.reverse ? " to " : " from ", sources);
    if (!targets_.empty()) {
      absl::StrAppend(&proved, request_.reverse ? " from " : " to ",
                      target_count_ == 1 ? Name(targets_[0]) : Counted(target_count_, "target"));
    }
    if (request_.max_hops)
      absl::StrAppend(&proved, ", within ", Counted(*request_.max_hops, "edge"));
    if (cycles_ != 0) absl::StrAppend(&proved, ", with ", cycle, " in their place for ", cycles_);
    return proved;
  }

  View view_;
  StopToken stop_;
  std::optional<certify::Input> input_;
  PathsRequest request_;
  uint64_t source_count_ = 0;
  uint64_t target_count_ = 0;

  uint64_t sources_seen_ = 0;
  uint64_t cycles_ = 0;
  // As the first source that has paths lists them.
  std::vector<VertexId> targets_;

  VertexId source_ = kNoVertex;
  uint64_t next_target_ = 0;
  // The source's lower bounds are in one of these.
  Distances bounds_;
  std::optional<certify::HopBounds> hop_bounds_;
};

}  // namespace

std::unique_ptr<ResultChecker> MakePathsChecker(const NamedGraph& graph, const StopToken& stop) {
  return std::make_unique<PathsChecker>(graph, stop);
}

}  // namespace negpath::ask

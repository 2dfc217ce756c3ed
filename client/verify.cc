#include "client/verify.h"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "client/saved/finding.h"
#include "client/saved/header.h"
#include "client/saved/json_rows.h"
#include "client/saved/values.h"
#include "core/ask/ask.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Routes each object of the JSON to the question or to a finding, and whole findings to a checker.
class SavedResult {
 public:
  SavedResult(const NamedGraph& graph, const StopToken& stop)
      : graph_(graph), checker_(ResultChecker::For(graph, stop)), lone_(graph), open_(graph) {}

  absl::Status AddObject(std::string_view path, const JsonRow& object) {
    if (!flaw_.ok()) return absl::OkStatus();
    absl::Status status = Route(path, object);
    if (absl::IsFailedPrecondition(status)) std::swap(status, flaw_);
    return status;
  }

  absl::StatusOr<std::string> Finish(const JsonRow& outer) && {
    const bool several = saved::OptionalTextAt(outer, "kind") == "results";
    if (several ? has_own_rows_ : outer.contains("results"))
      return absl::InvalidArgumentError("it mixes a finding with a list of them");
    if (!several) {
      NEGPATH_RETURN_IF_ERROR(saved::KindOf(outer).status());
      waiting_.emplace_back(std::move(lone_), outer);
    }
    const int scale = header_ ? header_->scale : graph_.scale;
    NEGPATH_RETURN_IF_ERROR(saved::CheckReading(graph_.origin.meaning, scale, outer));
    NEGPATH_RETURN_IF_ERROR(flaw_);
    if (!header_) NEGPATH_RETURN_IF_ERROR(Begin(saved::InferQuestion(graph_, outer)));
    NEGPATH_RETURN_IF_ERROR(CheckWaiting());
    return checker_->Finish();
  }

 private:
  absl::Status Route(std::string_view path, const JsonRow& object) {
    if (path == "question") return Begin(saved::ReadQuestion(graph_, object));
    if (TakePrefix(path, "results/")) return open_.AddRow(path, object);
    if (path == "results") {
      waiting_.emplace_back(std::exchange(open_, saved::FindingReader(graph_)), object);
      return header_ ? CheckWaiting() : absl::OkStatus();
    }
    has_own_rows_ = true;
    return lone_.AddRow(path, object);
  }

  absl::Status Begin(absl::StatusOr<ResultHeader> header) {
    if (header_) return absl::InvalidArgumentError("it has two questions");
    NEGPATH_ASSIGN_OR_RETURN(header_, std::move(header));
    return checker_->Begin(*header_);
  }

  absl::Status CheckWaiting() {
    for (auto& [rows, object] : std::exchange(waiting_, {})) {
      NEGPATH_ASSIGN_OR_RETURN(Finding finding, std::move(rows).Finish(object, *header_));
      NEGPATH_RETURN_IF_ERROR(checker_->Add(std::move(finding)));
    }
    return absl::OkStatus();
  }

  const NamedGraph& graph_;
  std::unique_ptr<ResultChecker> checker_;
  std::optional<ResultHeader> header_;
  // The rows of the outer object, and those of the member of its "results" that is being read.
  saved::FindingReader lone_;
  saved::FindingReader open_;
  bool has_own_rows_ = false;
  // Findings whose question is not known yet, each with its own members.
  std::vector<std::pair<saved::FindingReader, JsonRow>> waiting_;
  // Held to the end, where a graph that was read with other flags may explain it.
  absl::Status flaw_;
};

}  // namespace

absl::StatusOr<std::string> VerifyResult(const NamedGraph& graph, std::istream& json,
                                         const StopToken& stop) {
  SavedResult result(graph, stop);
  const auto add_object = [&](const std::string& path, const JsonRow& object) {
    NEGPATH_RETURN_IF_ERROR(stop.status());
    return result.AddObject(path, object);
  };
  NEGPATH_ASSIGN_OR_RETURN(const JsonRow outer, ReadJsonRows(json, add_object));
  return std::move(result).Finish(outer);
}

}  // namespace negpath

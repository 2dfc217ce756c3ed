// Gathers the rows of one saved finding. It checks whatever a Finding has no place for: that each
// vertex is listed once, and the columns that follow from others. The rest is a ResultChecker's.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "client/saved/json_rows.h"
#include "core/formats/decimal.h"
#include "core/formats/result.h"

namespace negpath::saved {

// INVALID_ARGUMENT unless `object` names a kind of finding.
absl::StatusOr<Finding::Kind> KindOf(const JsonRow& object);

class FindingReader {
 public:
  // `graph` must outlive the reader.
  explicit FindingReader(const NamedGraph& graph) : graph_(&graph) {}

  absl::Status AddRow(std::string_view array, const JsonRow& row);

  // `object` has the finding's own members.
  absl::StatusOr<Finding> Finish(const JsonRow& object, const ResultHeader& header) &&;

 private:
  // Numbers wait as decimals, since the question that fixes their scale may come after them.
  using Numbers = std::vector<Decimal>;

  struct SavedStep {
    Step step;
    // Unless the graph is rounded: the step then has these as text.
    Decimal weight;
    std::optional<Decimal> total;
  };

  // Which vertices an array has had a row for.
  using Listed = std::vector<bool>;

  absl::StatusOr<VertexId> VertexAt(const JsonRow& row, std::string_view key) const;
  absl::StatusOr<VertexId> List(Listed& listed, const JsonRow& row) const;
  absl::Status CheckListed(const Listed& listed, bool required) const;
  absl::Status SetNumber(Numbers& column, VertexId vertex, const JsonRow& row,
                         std::string_view key) const;
  absl::Status SetParent(Buffer<VertexId>& parents, Buffer<EdgeId>& edges, VertexId vertex,
                         const JsonRow& row, const std::string& prefix) const;

  absl::Status AddStep(const JsonRow& row, std::vector<SavedStep>& walk) const;
  absl::Status AddDistance(const JsonRow& row);
  absl::Status AddTimes(const JsonRow& row);
  absl::Status AddPart(const JsonRow& row);
  absl::Status AddCenter(const JsonRow& row);

  static absl::StatusOr<std::vector<Step>> FinishWalk(std::vector<SavedStep> walk, int scale);
  absl::Status CheckSlacks(int scale) const;
  absl::Status CheckCharges(const Battery& battery, int scale) const;

  const NamedGraph* graph_;
  Finding finding_;
  std::vector<SavedStep> cycle_;
  std::vector<SavedStep> path_;
  Listed has_distance_;
  Listed has_potential_;
  Listed has_part_;
  Numbers distances_;
  Numbers earliest_;
  Numbers slacks_;
  // kUnreachable stands for none.
  Numbers charges_;
  Numbers potentials_;
};

}  // namespace negpath::saved

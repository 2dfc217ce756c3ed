// Which columns each kind of finding has, whatever form they are printed in. Columns refer to the
// header and the finding, which must outlive them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formats/decimal.h"
#include "core/formats/result.h"
#include "core/formats/table.h"

namespace negpath {

// As JSON spells them.
inline constexpr std::pair<Finding::Kind, std::string_view> kFindingNames[] = {
    {Finding::Kind::kDistances, "distances"},
    {Finding::Kind::kNegativeCycle, "negative_cycle"},
    {Finding::Kind::kPotential, "potential"},
    {Finding::Kind::kDecomposition, "decomposition"},
    {Finding::Kind::kComponents, "components"},
    {Finding::Kind::kPath, "path"},
    {Finding::Kind::kNoPath, "no_path"},
    {Finding::Kind::kBestCycle, "best_cycle"},
    {Finding::Kind::kAcyclic, "acyclic"},
    {Finding::Kind::kSchedule, "schedule"},
    {Finding::Kind::kUnboundedPath, "unbounded_path"}};

// The question's flags; for another kind of question, the defaults.
const PathsRequest& PathsAsked(const ResultHeader& header);
const CyclesRequest& CyclesAsked(const ResultHeader& header);

bool AsksSeveralSources(const ResultHeader& header);
// If not, the result has exactly one finding.
bool MayHaveSeveralFindings(const ResultHeader& header);

// What is left in `battery` once `used` is gone, if that is finite.
std::optional<Decimal> ChargeLeft(const Battery& battery, Distance used, int scale);

// kUnreachable where either time is unbounded.
Distance Slack(Distance earliest, Distance latest);

Cell NameCell(const VertexNames& names, VertexId vertex);
Cell DistanceCell(Distance distance, int scale);

class Columns {
 public:
  // Rows are asked for in order from 0, perhaps more than once.
  using CellOf = std::function<Cell(size_t row)>;

  explicit Columns(size_t rows) : rows_(rows) {}

  void Add(std::string heading, CellOf cell);
  // A first column with the same cell in every row.
  void Prepend(std::string heading, Cell cell);

  Table ToTable() &&;

 private:
  size_t rows_;
  std::vector<std::string> headings_;
  std::vector<CellOf> cells_;
};

// Whether to add the columns that only a checker needs.
enum class Detail { kAnswer, kProof };

Columns DistanceColumns(const ResultHeader& header, const Finding& finding);
Columns ScheduleColumns(const ResultHeader& header, const Finding& finding, Detail detail);
Columns WalkColumns(const ResultHeader& header, const std::vector<Step>& steps);
Columns PotentialColumns(const ResultHeader& header, const Finding& finding);
Columns PartColumns(const ResultHeader& header, const Finding& finding);
Columns CenterColumns(const ResultHeader& header, const Finding& finding);

}  // namespace negpath

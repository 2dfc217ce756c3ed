#include "core/formats/output/layout.h"

#include <algorithm>
#include <span>
#include <variant>

namespace negpath {
namespace {

template <typename Kind>
const Kind& AskedOrDefault(const ResultHeader& header) {
  static const Kind kDefault;
  const Kind* asked = std::get_if<Kind>(&header.request.question);
  return asked != nullptr ? *asked : kDefault;
}

bool IsInfiniteDistance(Distance distance) {
  return distance == kUnreachable || distance == kMinusInfinity;
}

Columns VertexColumn(const ResultHeader& header, size_t rows) {
  Columns columns(rows);
  columns.Add("vertex",
              [&header](size_t v) { return NameCell(header.names, static_cast<VertexId>(v)); });
  return columns;
}

Columns::CellOf DistanceCells(const Distances& values, int scale) {
  return [&values, scale](size_t v) { return DistanceCell(values[v], scale); };
}

void AddTreeColumns(Columns& columns, const std::string& prefix, const VertexNames& names,
                    const Buffer<VertexId>& parents, const Buffer<EdgeId>& edges) {
  columns.Add(prefix + "parent", [&names, &parents](size_t v) {
    return v < parents.size() && parents[v] != kNoVertex ? NameCell(names, parents[v]) : Cell();
  });
  columns.Add(prefix + "edge", [&edges](size_t v) {
    return v < edges.size() && edges[v] != kNoEdge ? Cell::Number(edges[v]) : Cell();
  });
}

}  // namespace

const PathsRequest& PathsAsked(const ResultHeader& header) {
  return AskedOrDefault<PathsRequest>(header);
}

const CyclesRequest& CyclesAsked(const ResultHeader& header) {
  return AskedOrDefault<CyclesRequest>(header);
}

bool AsksSeveralSources(const ResultHeader& header) {
  return PathsAsked(header).all_pairs || header.source_count > 1;
}

bool MayHaveSeveralFindings(const ResultHeader& header) {
  return AsksSeveralSources(header) || header.target_count > 1 || CyclesAsked(header).count > 1;
}

std::optional<Decimal> ChargeLeft(const Battery& battery, Distance used, int scale) {
  const absl::StatusOr<Decimal> start =
      ParseDecimal(battery.charge.empty() ? battery.capacity : battery.charge);
  if (!start.ok() || IsInfiniteDistance(used)) return std::nullopt;
  Decimal left = {.scale = std::max(scale, start->scale)};
  const std::optional<Int128> had = ToUnits(*start, left.scale);
  const std::optional<Int128> spent = ToUnits({used, scale}, left.scale);
  if (!had || !spent || __builtin_sub_overflow(*had, *spent, &left.units)) return std::nullopt;
  return left;
}

Distance Slack(Distance earliest, Distance latest) {
  Distance slack = 0;
  const bool unbounded = IsInfiniteDistance(earliest) || IsInfiniteDistance(latest) ||
                         __builtin_sub_overflow(latest, earliest, &slack);
  return unbounded ? kUnreachable : slack;
}

Cell NameCell(const VertexNames& names, VertexId vertex) {
  if (names.text() == nullptr) return Cell::Numeral(uint64_t{names.first_number()} + vertex);
  return Cell::Text((*names.text())[vertex]);
}

Cell DistanceCell(Distance distance, int scale) {
  if (distance == kUnreachable) return Cell::Infinity();
  return distance == kMinusInfinity ? Cell::MinusInfinity() : Cell::Number(distance, scale);
}

void Columns::Add(std::string heading, CellOf cell) {
  headings_.push_back(std::move(heading));
  cells_.push_back(std::move(cell));
}

void Columns::Prepend(std::string heading, Cell cell) {
  headings_.insert(headings_.begin(), std::move(heading));
  cells_.insert(cells_.begin(), [cell](size_t /*row*/) { return cell; });
}

Table Columns::ToTable() && {
  const auto fill = [columns = std::move(cells_)](size_t row, std::span<Cell> cells) {
    for (size_t i = 0; i < columns.size(); ++i) cells[i] = columns[i](row);
  };
  return {std::move(headings_), rows_, fill};
}

Columns DistanceColumns(const ResultHeader& header, const Finding& finding) {
  Columns columns = VertexColumn(header, finding.distances.size());
  columns.Add("distance", DistanceCells(finding.distances, header.scale));
  AddTreeColumns(columns, "", header.names, finding.parents, finding.parent_edges);
  if (const std::optional<Battery>& battery = PathsAsked(header).battery) {
    columns.Add("charge", [&battery, &finding, &header](size_t v) {
      const std::optional<Decimal> left = ChargeLeft(*battery, finding.distances[v], header.scale);
      return left ? Cell::Number(left->units, left->scale) : Cell();
    });
  }
  return columns;
}

Columns ScheduleColumns(const ResultHeader& header, const Finding& finding, Detail detail) {
  Columns columns = VertexColumn(header, finding.earliest.size());
  columns.Add("earliest", DistanceCells(finding.earliest, header.scale));
  columns.Add("latest", DistanceCells(finding.distances, header.scale));
  columns.Add("slack", [&finding, &header](size_t v) {
    return DistanceCell(Slack(finding.earliest[v], finding.distances[v]), header.scale);
  });
  if (detail == Detail::kProof) {
    AddTreeColumns(columns, "earliest_", header.names, finding.earliest_parents,
                   finding.earliest_edges);
    AddTreeColumns(columns, "latest_", header.names, finding.parents, finding.parent_edges);
  }
  return columns;
}

Columns WalkColumns(const ResultHeader& header, const std::vector<Step>& steps) {
  Columns columns(steps.size());
  columns.Add("from", [&steps](size_t i) { return Cell::Text(steps[i].from); });
  columns.Add("to", [&steps](size_t i) { return Cell::Text(steps[i].to); });
  columns.Add("weight", [&steps, &header](size_t i) {
    return steps[i].number.empty() ? Cell::Number(steps[i].weight, header.scale)
                                   : Cell::Digits(steps[i].number);
  });
  columns.Add("edge", [&steps](size_t i) { return Cell::Number(steps[i].edge); });
  columns.Add("total", [&steps, &header, sum = Distance{0}](size_t i) mutable {
    sum = (i == 0 ? 0 : sum) + steps[i].weight;
    return steps[i].total.empty() ? Cell::Number(sum, header.scale) : Cell::Digits(steps[i].total);
  });
  if (PathsAsked(header).battery) {
    columns.Add("charge", [&steps](size_t i) {
      return steps[i].charge.empty() ? Cell() : Cell::Digits(steps[i].charge);
    });
  }
  if (header.meaning.constraints) {
    columns.Add("line", [&steps](size_t i) {
      return steps[i].line_number == 0 ? Cell() : Cell::Number(steps[i].line_number);
    });
    columns.Add("constraint", [&steps](size_t i) { return Cell::Text(steps[i].line); });
  }
  return columns;
}

Columns PotentialColumns(const ResultHeader& header, const Finding& finding) {
  Columns columns = VertexColumn(header, finding.potentials.size());
  columns.Add("potential", DistanceCells(finding.potentials, header.scale));
  return columns;
}

Columns PartColumns(const ResultHeader& header, const Finding& finding) {
  Columns columns = VertexColumn(header, finding.parts.size());
  columns.Add("part", [&finding](size_t v) { return Cell::Number(finding.parts[v]); });
  return columns;
}

Columns CenterColumns(const ResultHeader& header, const Finding& finding) {
  Columns columns(finding.centers.size());
  columns.Add("part", [](size_t part) { return Cell::Number(part); });
  columns.Add("vertex", [&header, &finding](size_t part) {
    return NameCell(header.names, finding.centers[part]);
  });
  return columns;
}

}  // namespace negpath

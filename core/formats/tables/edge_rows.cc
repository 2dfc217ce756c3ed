#include "core/formats/tables/edge_rows.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <optional>
#include <span>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/tables/altered_names.h"
#include "core/formats/tables/bare_columns.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// The value of `key` in a dictionary such as {'weight': 1.5}; empty if it has none.
std::string_view ValueOfAttribute(std::string_view dictionary, const std::string& key) {
  const std::string entry = "'" + key + "':";
  const size_t start = dictionary.find(entry);
  if (start == std::string_view::npos) return {};
  std::string_view value = dictionary.substr(start + entry.size());
  value = Trim(value.substr(0, value.find_first_of(",}")));
  // As in np.float64(1.5).
  if (value.starts_with("np.") && value.ends_with(')')) {
    value.remove_suffix(1);
    value.remove_prefix(value.find('(') + 1);
  }
  return value;
}

}  // namespace

EdgeRows::EdgeRows(const Layout& layout, const ReadOptions& options)
    : RowReader(layout, options),
      counted_(layout.format == Format::kCountedList),
      numbered_(counted_ && layout.counts.numbered),
      in_bulk_(options.weights == WeightKind::kCost && layout.columns.weight != kNoColumn) {}

absl::Status EdgeRows::Add(const CsvRecord& row, uint64_t line) {
  const CsvColumns& columns = layout_.columns;
  const bool lacks_only_weight =
      row.size() == columns.weight && columns.weight + 1 == columns.count;
  if (!lacks_only_weight) NEGPATH_RETURN_IF_ERROR(CheckWidth(row));
  NEGPATH_RETURN_IF_ERROR(Flush());
  NEGPATH_RETURN_IF_ERROR(CheckRoom());
  if (row[columns.from].empty()) return BadInput("the from vertex is missing");
  if (row[columns.to].empty()) return BadInput("the to vertex is missing");
  NEGPATH_ASSIGN_OR_RETURN(const VertexId tail,
                           FindVertex(row[columns.from], row.quoted(columns.from), line));
  NEGPATH_ASSIGN_OR_RETURN(const VertexId head,
                           FindVertex(row[columns.to], row.quoted(columns.to), line));
  std::string_view cell = Trim(row.at(columns.weight));
  if (!layout_.attribute.empty() && cell.starts_with('{'))
    cell = ValueOfAttribute(cell, layout_.attribute);
  if (cell.empty()) return AddUnweighted(tail, head);
  NEGPATH_ASSIGN_OR_RETURN(const Number weight, ParseCell(cell, "weight", scratch_));
  return builder_.Add(tail, head, weight);
}

void EdgeRows::LookUp(const PlainRows& plain) {
  looked_up_.resize(plain.names.size());
  // Every later piece waits for this one, so threads that have nothing to split may help; and this
  // thread must not take up splitting while it waits for them.
  constexpr size_t kShare = 512;
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(size_t{0}, plain.names.size(), kShare, [&](size_t first) {
      const size_t count = std::min(kShare, plain.names.size() - first);
      names().FindAll(std::span(plain.names).subspan(first, count),
                      std::span(looked_up_).subspan(first, count));
    });
  });
  for (size_t i = 0; i < plain.names.size(); ++i) {
    if (looked_up_[i] == kNoVertex) names().Prefetch(plain.names[i]);
  }
}

absl::Status EdgeRows::AddPlain(const PlainRows& plain, size_t& next, uint64_t& line) {
  for (; next < plain.rows.size() && plain.rows[next].scale != PlainRows::kNotPlain; ++next) {
    const PlainRows::Row& row = plain.rows[next];
    ++line;
    if (counted_) NEGPATH_RETURN_IF_ERROR(CheckRoom());
    for (const uint32_t end : row.ends) {
      if (looked_up_[end] != kNoVertex) continue;
      const std::string_view name = plain.names[end];
      const bool quoted = name.data() > row.line.data() && name.data()[-1] == '"';
      NEGPATH_ASSIGN_OR_RETURN(looked_up_[end], FindVertex(name, quoted, line));
    }
    const VertexId tail = looked_up_[row.ends[0]];
    const VertexId head = looked_up_[row.ends[1]];
    if (row.scale == 0 && (integers_.size() < integers_.tails.capacity() || GrowIntegers())) {
      integers_.Add(tail, head, row.units);
    } else {
      NEGPATH_RETURN_IF_ERROR(AddPlainEdge(tail, head, row));
    }
  }
  return absl::OkStatus();
}

absl::Status EdgeRows::AddPlainEdge(VertexId tail, VertexId head, const PlainRows::Row& row) {
  in_bulk_ = false;
  NEGPATH_RETURN_IF_ERROR(Flush());
  if (layout_.columns.weight == kNoColumn) return AddUnweighted(tail, head);
  return builder_.Add(tail, head, Number::Of({row.units, row.scale}));
}

bool EdgeRows::GrowIntegers() {
  if (!in_bulk_) return false;
  // Steep growth copies less. What it leaves unwritten costs addresses, but no memory.
  constexpr size_t kFirstRoom = 512;
  constexpr size_t kLargestStep = size_t{12} << 20;
  const size_t size = integers_.size();
  const size_t room =
      std::max(2 * size, size + std::clamp<size_t>(31 * size, kFirstRoom, kLargestStep));
  // Near the limit, the builder must name the line that passes it. A row may be two edges.
  if (2 * (builder_.position_count() + room) > options_.limits.max_edges) return false;
  integers_.tails.reserve(room);
  integers_.heads.reserve(room);
  integers_.weights.reserve(room);
  return true;
}

absl::Status EdgeRows::Flush() {
  if (integers_.size() == 0) return absl::OkStatus();
  // The graph may keep the first columns, and with them huge pages that are nearly empty.
  if (builder_.position_count() == 0 && 8 * integers_.size() < integers_.tails.capacity())
    integers_ = EdgeList(integers_);
  return builder_.AddAll(std::exchange(integers_, {}));
}

uint64_t EdgeRows::MemoryBytes() const {
  return RowReader::MemoryBytes() + sizeof(odd_names_[0]) * odd_names_.capacity() +
         GraphPeakBytes(numbered_ ? layout_.counts.vertices : 0,
                        (options_.undirected ? 3 : 1) * integers_.size());
}

absl::StatusOr<NamedGraph> EdgeRows::Finish(Reading reading) {
  NEGPATH_RETURN_IF_ERROR(Flush());
  NEGPATH_RETURN_IF_ERROR(CheckCounts(reading));
  NEGPATH_RETURN_IF_ERROR(CheckOddNames());
  rounded_ids_.Warn(
      "a vertex looks like a long id that a spreadsheet rounded, so several may have become one",
      reading);
  if (counted_ && !numbered_ && vertices_.size() != layout_.counts.vertices) {
    reading.warnings.push_back(absl::StrCat("the file promises ", layout_.counts.vertices,
                                            " vertices, but its edges name ", vertices_.size()));
  }
  VertexNames names = numbered_ ? FinishNumbered(reading) : std::move(vertices_).Finish(reading);
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph,
                           std::move(builder_).Finish(std::move(names), std::move(reading)));
  if (!layout_.has_header && !counted_ && !options_.header) WarnIfFirstRowStandsApart(graph);
  return graph;
}

absl::StatusOr<VertexId> EdgeRows::FindVertex(std::string_view name, bool quoted, uint64_t line) {
  // Under a header with a separator of its own, a name is always its text.
  const bool may_respell = !quoted && (!layout_.has_header || layout_.separator == ' ');
  const std::optional<std::string> integer = may_respell ? IntegerOfSavetxt(name) : std::nullopt;
  if (integer) name = *integer;
  if (numbered_) return FindNumbered(name);
  const uint32_t known = vertices_.size();
  absl::StatusOr<VertexId> vertex = vertices_.Intern(name);
  if (vertex.ok() && *vertex == known && !quoted) {
    if (PlainSpelling(name)) odd_names_.emplace_back(*vertex, line);
    if (IsRoundedId(name)) rounded_ids_.Add(line);
  }
  return vertex;
}

absl::StatusOr<VertexId> EdgeRows::FindNumbered(std::string_view name) {
  const uint64_t count = layout_.counts.vertices;
  const std::optional<uint64_t> number = ParseCardinal(name);
  has_zero_ = has_zero_ || number == 0;
  has_last_ = has_last_ || number == count;
  if (number && *number <= count && !(has_zero_ && has_last_))
    return static_cast<VertexId>(*number);
  return BadInput(
      "the vertex ", Quote(name), " is out of range: the file starts by promising ", count,
      " vertices, numbered from 0 or from 1. If that line is an edge, give it a weight");
}

absl::Status EdgeRows::AddUnweighted(VertexId tail, VertexId head) {
  if (!options_.default_weight.empty()) return builder_.AddUnweighted(tail, head);
  const bool attribute = !layout_.attribute.empty();
  return BadInput("the weight is missing; ",
                  attribute ? "name its key with --weight-column, or " : "",
                  "give such edges one with --default-weight");
}

absl::Status EdgeRows::CheckRoom() const {
  if (!counted_ || builder_.position_count() + integers_.size() < layout_.counts.edges)
    return absl::OkStatus();
  return BadInput("there are more edges than the ", layout_.counts.edges,
                  " that the file starts by promising");
}

absl::Status EdgeRows::CheckCounts(Reading& reading) const {
  const uint64_t rows = builder_.position_count();
  if (counted_ && rows < layout_.counts.edges) {
    return BadInput("the file ends after ", rows, " of the ", layout_.counts.edges,
                    " edges that it starts by promising; is it truncated?",
                    rows == 0 ? " If it is one edge, pass --format edge-list" : "");
  }
  if (layout_.possible_counts && layout_.possible_counts->edges == rows - 1) {
    if (layout_.columns.weight != kNoColumn) {
      reading.warnings.emplace_back(
          "the first row was read as an edge; if it is the numbers of vertices and edges and a "
          "source, delete the source");
      return absl::OkStatus();
    }
    return BadInput(
        "the first row may be an edge, or the numbers of vertices and edges; choose with "
        "--format edge-list or --format counted-list");
  }
  return absl::OkStatus();
}

// Two spellings of one vertex would split it in silence.
absl::Status EdgeRows::CheckOddNames() const {
  for (const auto& [vertex, line] : odd_names_) {
    const std::string plain = *PlainSpelling(names()[vertex]);
    if (!names().Find(plain)) continue;
    return AtLine(line,
                  BadInput("is ", Quote(names()[vertex]), " the vertex ", Quote(plain),
                           "? They differ in a no-break space or in zero decimals; spell ",
                           "them alike, or put the first in double quotes to keep them apart"));
  }
  return absl::OkStatus();
}

VertexNames EdgeRows::FinishNumbered(Reading& reading) {
  const uint32_t first = has_zero_ ? 0 : has_last_ ? 1 : layout_.counts.usual_first;
  reading.facts.emplace_back(
      "vertices count from",
      absl::StrCat(first, has_zero_ || has_last_ ? "" : ", which the edges leave open"));
  if (first == 1) builder_.LowerEnds();
  return VertexNames::Numbered(layout_.counts.vertices, first);
}

}  // namespace negpath

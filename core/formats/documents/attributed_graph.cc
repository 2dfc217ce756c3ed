#include "core/formats/documents/attributed_graph.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/numbers/builder.h"
#include "core/formats/plural.h"
#include "core/formats/text.h"

namespace negpath {

absl::Status AttributedGraph::AddNode(std::string_view name) {
  const uint32_t known = nodes_.size();
  NEGPATH_ASSIGN_OR_RETURN(const VertexId vertex, nodes_.Intern(name));
  return vertex == known ? absl::OkStatus() : BadInput("two nodes are called ", Quote(name));
}

absl::Status AttributedGraph::AddEdge(uint64_t line, Orientation orientation) {
  if (edges_.size() >= options_.limits.max_edges) {
    return BadInput("there are more edges than the limit of ", options_.limits.max_edges);
  }
  NEGPATH_ASSIGN_OR_RETURN(const VertexId from, FindEnd(EdgeAttributes::kFrom));
  NEGPATH_ASSIGN_OR_RETURN(const VertexId to, FindEnd(EdgeAttributes::kTo));
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view weight, FindWeight());
  if (!weight.empty()) NEGPATH_RETURN_IF_ERROR(ParseNumber(weight).status());
  edges_.push_back({from, to, line, orientation});
  weights_.Add(weight);
  attributes_.Clear();
  return absl::OkStatus();
}

absl::StatusOr<VertexId> AttributedGraph::FindEnd(EdgeAttributes::Role role) {
  NEGPATH_ASSIGN_OR_RETURN(const auto* end, attributes_.Find(role));
  if (end == nullptr) return attributes_.Missing(role);
  if (used_[role].empty()) used_[role] = end->name;
  return ends_.Intern(end->value);
}

absl::StatusOr<std::string_view> AttributedGraph::FindWeight() {
  const bool by_default =
      defaults_.BestRank(EdgeAttributes::kWeight) > attributes_.BestRank(EdgeAttributes::kWeight);
  defaulted_ += by_default;
  NEGPATH_ASSIGN_OR_RETURN(const auto* weight,
                           (by_default ? defaults_ : attributes_).Find(EdgeAttributes::kWeight));
  if (weight == nullptr) {
    if (options_.default_weight.empty()) return attributes_.Missing(EdgeAttributes::kWeight);
    return std::string_view();
  }
  std::string& used = used_[EdgeAttributes::kWeight];
  if (used.empty()) used = weight->name;
  weight_rank_ = weight->rank;
  if (used != weight->name && Lowercase(Trim(used)) != Lowercase(Trim(weight->name))) {
    return EdgeAttributes::Ambiguous(EdgeAttributes::kWeight, used, weight->name);
  }
  return std::string_view(weight->value);
}

void AttributedGraph::SetDefault(std::string_view name, std::string_view value) {
  // NetworkX gives a name one key for each type of value, and repeats the default in each.
  const auto known = defaults_.Find(EdgeAttributes::kWeight);
  if (known.ok() && *known != nullptr && (*known)->name == name && (*known)->value == value) return;
  defaults_.Offer(name, value);
}

std::optional<VertexId> AttributedGraph::PlaceOf(std::string_view end) const {
  return VertexNames::Numbered(nodes_.size(), 0).Find(end);
}

bool AttributedGraph::EndsCouldBePlaces() const {
  bool all_named = true;
  for (uint32_t end = 0; end < ends_.size(); ++end) {
    const std::string_view name = ends_.table()[VertexId{end}];
    if (!PlaceOf(name)) return false;
    all_named = all_named && nodes_.table().Find(name);
  }
  // If some node is called by a number, a number in an edge is better taken for a name.
  for (uint32_t node = 0; node < nodes_.size(); ++node) {
    if (ParseDecimal(nodes_.table()[VertexId{node}]).ok()) return false;
  }
  return !all_named;
}

uint64_t AttributedGraph::MemoryBytes() const {
  // Each edge may lead both ways, with its number kept as text, in columns that grow by doubling.
  constexpr uint64_t kGrowthBytes = 24;
  const uint64_t built = 2 * (GraphPeakBytes(0, edges_.size()) + 2 * weights_.MemoryBytes() +
                              edges_.size() * (kGrowthBytes + options_.default_weight.size()));
  return nodes_.MemoryBytes() + 2 * ends_.MemoryBytes() + sizeof(Edge) * edges_.capacity() +
         weights_.MemoryBytes() + built;
}

absl::StatusOr<Buffer<VertexId>> AttributedGraph::ResolveEnds(bool by_place, Reading& reading) {
  const uint32_t listed = nodes_.size();
  Buffer<VertexId> vertices(ends_.size(), kNoVertex);
  for (const Edge& edge : edges_) {
    for (const VertexId end : {edge.from, edge.to}) {
      if (vertices[end] != kNoVertex) continue;
      const std::string_view name = ends_.table()[end];
      if (by_place && !PlaceOf(name)) {
        return AtLine(edge.line, BadInput("the nodes have no id, and ", Quote(name),
                                          " is no place in their list, counted from 0"));
      }
      const absl::StatusOr<VertexId> vertex = by_place ? *PlaceOf(name) : nodes_.Intern(name);
      if (!vertex.ok()) return AtLine(edge.line, vertex.status());
      vertices[end] = *vertex;
    }
  }
  if (listed > 0 && nodes_.size() > listed) {
    reading.warnings.push_back(absl::StrCat(
        "edges name ", Counted(nodes_.size() - listed, "vertex", "vertices"),
        " that the list of nodes lacks, such as ", Quote(nodes_.table()[VertexId{listed}])));
  }
  return vertices;
}

void AttributedGraph::Describe(Orientation orientation, Reading& reading) const {
  constexpr const char* kFacts[] = {"from attribute", "to attribute", "weight attribute"};
  for (const auto role : {EdgeAttributes::kFrom, EdgeAttributes::kTo, EdgeAttributes::kWeight}) {
    if (!used_[role].empty()) reading.facts.emplace_back(kFacts[role], used_[role]);
  }
  if (defaulted_ > 0) {
    reading.facts.emplace_back("the file's default weight",
                               absl::StrCat((*defaults_.Find(EdgeAttributes::kWeight))->value,
                                            ", for ", Counted(defaulted_, "edge", "edges")));
  }
  if (weight_rank_ == EdgeAttributes::kPlausible) {
    reading.warnings.push_back(
        absl::StrCat(Quote(used_[EdgeAttributes::kWeight]),
                     " is taken for the weight; choose with --weight-column"));
  }
  const auto unstated = [](const Edge& edge) { return edge.orientation == Orientation::kUnstated; };
  if (orientation == Orientation::kUnstated && !options_.undirected &&
      std::any_of(edges_.begin(), edges_.end(), unstated)) {
    reading.warnings.emplace_back(
        "the file does not say whether its edges are directed, so they are taken to be; "
        "--undirected makes them lead both ways");
  }
}

absl::StatusOr<NamedGraph> AttributedGraph::Finish(Orientation orientation, bool by_place,
                                                   Reading reading) && {
  if (attributes_.IsChosenByFlag(EdgeAttributes::kWeight) && !edges_.empty() &&
      used_[EdgeAttributes::kWeight].empty()) {
    return BadInput("no edge has ", Quote(options_.weight_column), ", which --weight-column names");
  }
  Describe(orientation, reading);
  NEGPATH_ASSIGN_OR_RETURN(const Buffer<VertexId> vertices, ResolveEnds(by_place, reading));
  GraphBuilder builder(options_);
  const auto add = [&](const Edge& edge, std::string_view weight) -> absl::Status {
    const VertexId from = vertices[edge.from];
    const VertexId to = vertices[edge.to];
    const bool undirected =
        (edge.orientation == Orientation::kUnstated ? orientation : edge.orientation) ==
        Orientation::kUndirected;
    if (weight.empty()) return builder.AddUnweighted(from, to, undirected);
    NEGPATH_ASSIGN_OR_RETURN(const Number number, ParseNumber(weight));
    return undirected ? builder.AddUndirected(from, to, number) : builder.Add(from, to, number);
  };
  constexpr size_t kEdgesBetweenPolls = size_t{1} << 14;
  for (size_t i = 0; i < edges_.size(); ++i) {
    if (i % kEdgesBetweenPolls == 0) NEGPATH_RETURN_IF_ERROR(options_.stop.status());
    NEGPATH_RETURN_IF_ERROR(AtLine(edges_[i].line, add(edges_[i], weights_[i])));
  }
  edges_ = Buffer<Edge>();
  weights_ = TextColumn();
  VertexNames names = std::move(nodes_).Finish(reading);
  return std::move(builder).Finish(std::move(names), std::move(reading));
}

}  // namespace negpath

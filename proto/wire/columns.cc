#include "proto/wire/columns.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/decimal.h"
#include "core/formats/text.h"
#include "proto/wire/strings.h"

namespace negpath::wire {
namespace {

// Two uint32 and one sint64, as varints.
constexpr size_t kMaxEdgeBytes = 20;

constexpr size_t kMaxClauses = 32;
constexpr size_t kMaxClauseBytes = 1024;

template <typename... Parts>
absl::Status BadGraph(const Parts&... parts) {
  return absl::InvalidArgumentError(absl::StrCat(parts...));
}

absl::Status EncodeNames(const NameTable& names,
                         const std::function<absl::Status(v1::GraphColumns&)>& send) {
  for (uint32_t v = 0; v < names.size();) {
    v1::GraphColumns columns;
    for (size_t bytes = 0; v < names.size() && bytes < kChunkBytes; ++v) {
      const std::string_view name = names[VertexId{v}];
      columns.add_vertex_names(name.data(), name.size());
      bytes += name.size() + 4;
    }
    NEGPATH_RETURN_IF_ERROR(send(columns));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckVertexName(const std::string& name) {
  if (!name.empty() && name.size() <= kMaxNameBytes) return absl::OkStatus();
  return BadGraph("a vertex name needs 1 to ", kMaxNameBytes, " bytes, unlike ", Quote(name));
}

v1::GraphShape ShapeOf(const NamedGraph& graph) {
  v1::GraphShape shape;
  shape.set_vertex_count(graph.graph.vertex_count());
  shape.set_edge_count(graph.graph.edge_count());
  shape.set_labelled(graph.names.text() != nullptr);
  shape.set_first_vertex_number(graph.names.first_number());
  shape.set_scale(graph.scale);
  SetMeaning(graph.origin.meaning, shape);
  return shape;
}

void SetMeaning(const Meaning& meaning, v1::GraphShape& shape) {
  shape.set_rounded(meaning.rounded);
  shape.set_weights(meaning.weights == WeightKind::kRate ? v1::WEIGHT_KIND_RATE
                                                         : v1::WEIGHT_KIND_UNSPECIFIED);
  shape.set_undirected(meaning.undirected);
  shape.set_constraints(meaning.constraints);
}

Meaning MeaningOf(const v1::GraphShape& shape) {
  return {
      .weights = shape.weights() == v1::WEIGHT_KIND_RATE ? WeightKind::kRate : WeightKind::kCost,
      .rounded = shape.rounded(),
      .undirected = shape.undirected(),
      .constraints = shape.constraints()};
}

v1::Reading ToProto(const Reading& reading) {
  v1::Reading message;
  for (size_t i = 0; i < std::min(reading.facts.size(), kMaxClauses); ++i) {
    v1::Reading::Fact& fact = *message.add_facts();
    fact.set_name(Clipped(reading.facts[i].first, kMaxClauseBytes));
    fact.set_value(Clipped(reading.facts[i].second, kMaxClauseBytes));
  }
  const size_t count = reading.warnings.size();
  for (size_t i = 0; i < std::min(count, kMaxClauses); ++i) {
    message.add_warnings(Clipped(reading.warnings[i], kMaxClauseBytes));
  }
  if (count > kMaxClauses) {
    message.add_warnings(absl::StrCat(count - kMaxClauses, " more warnings are not shown"));
  }
  return message;
}

Reading FromProto(const v1::Reading& message) {
  Reading reading{.warnings = {message.warnings().begin(), message.warnings().end()}};
  for (const v1::Reading::Fact& fact : message.facts()) {
    reading.facts.emplace_back(fact.name(), fact.value());
  }
  return reading;
}

absl::Status CheckShape(const v1::GraphShape& shape, const ReadLimits& limits) {
  if (shape.vertex_count() > limits.max_vertices) {
    return BadGraph(shape.vertex_count(), " vertices pass the limit of ", limits.max_vertices);
  }
  if (shape.edge_count() > limits.max_edges) {
    return BadGraph(shape.edge_count(), " edges pass the limit of ", limits.max_edges);
  }
  if (shape.scale() < 0 || shape.scale() > kMaxScale) {
    return BadGraph("scale must be from 0 to ", kMaxScale, ", not ", shape.scale());
  }
  if (shape.labelled() && shape.first_vertex_number() != 0) {
    return BadGraph("a labelled graph has no first_vertex_number");
  }
  if (shape.first_vertex_number() + shape.vertex_count() > UINT32_MAX) {
    return BadGraph("first_vertex_number + vertex_count must fit 32 bits");
  }
  return absl::OkStatus();
}

absl::Status EncodeGraph(const NamedGraph& graph,
                         const std::function<absl::Status(v1::GraphColumns&)>& send) {
  if (graph.names.text() != nullptr)
    NEGPATH_RETURN_IF_ERROR(EncodeNames(*graph.names.text(), send));
  const EdgeList& edges = graph.graph.edges();
  constexpr size_t kRows = kChunkBytes / kMaxEdgeBytes;
  for (size_t begin = 0; begin < edges.size(); begin += kRows) {
    const size_t end = std::min(edges.size(), begin + kRows);
    v1::GraphColumns columns;
    columns.mutable_tails()->Add(edges.tails.data() + begin, edges.tails.data() + end);
    columns.mutable_heads()->Add(edges.heads.data() + begin, edges.heads.data() + end);
    columns.mutable_weights()->Add(edges.weights.data() + begin, edges.weights.data() + end);
    NEGPATH_RETURN_IF_ERROR(send(columns));
  }
  return absl::OkStatus();
}

absl::Status GraphAssembler::Add(const v1::GraphColumns& columns) {
  NEGPATH_RETURN_IF_ERROR(AddNames(columns));
  return AddEdges(columns);
}

absl::Status GraphAssembler::AddEdges(const v1::GraphColumns& columns) {
  const int count = columns.tails_size();
  if (columns.heads_size() != count || columns.weights_size() != count) {
    return BadGraph("from edge ", edges_.size(), ": ", count, " tails, ", columns.heads_size(),
                    " heads and ", columns.weights_size(), " weights");
  }
  if (edges_.size() + count > shape_.edge_count()) {
    return BadGraph("more edges than the edge_count of ", shape_.edge_count());
  }
  for (int i = 0; i < count; ++i) {
    const uint32_t last = std::max(columns.tails(i), columns.heads(i));
    if (last >= shape_.vertex_count()) {
      return BadGraph("edge ", edges_.size(), ": the vertex index ", last,
                      " is not below the vertex_count of ", shape_.vertex_count());
    }
    edges_.Add(columns.tails(i), columns.heads(i), columns.weights(i));
  }
  return absl::OkStatus();
}

absl::Status GraphAssembler::AddNames(const v1::GraphColumns& columns) {
  for (const std::string& name : columns.vertex_names()) {
    if (!shape_.labelled()) return BadGraph("vertex_names need a shape that is labelled");
    NEGPATH_RETURN_IF_ERROR(CheckVertexName(name));
    const uint32_t index = names_.size();
    if (index == shape_.vertex_count()) {
      return BadGraph("more names than the vertex_count of ", shape_.vertex_count());
    }
    if (const VertexId first = names_.Intern(name); first != index) {
      return BadGraph("vertices ", uint32_t{first}, " and ", index, " are both ", Quote(name));
    }
  }
  return absl::OkStatus();
}

uint64_t GraphAssembler::MemoryBytes() const {
  // The edge list may have twice the room it needs, and Finish adds the arcs.
  return 48 * edges_.size() + 16 * shape_.vertex_count() + names_.MemoryBytes();
}

absl::StatusOr<NamedGraph> GraphAssembler::Finish() && {
  if (edges_.size() != shape_.edge_count()) {
    return BadGraph("only ", edges_.size(), " of ", shape_.edge_count(), " edges have arrived");
  }
  const auto vertex_count = static_cast<uint32_t>(shape_.vertex_count());
  if (shape_.labelled() && names_.size() != vertex_count) {
    return BadGraph("only ", names_.size(), " of ", vertex_count, " names have arrived");
  }
  NEGPATH_ASSIGN_OR_RETURN(Graph graph, Graph::Create(vertex_count, std::move(edges_)));
  return NamedGraph{std::move(graph),
                    shape_.labelled()
                        ? VertexNames::Text(std::move(names_))
                        : VertexNames::Numbered(vertex_count, shape_.first_vertex_number()),
                    shape_.scale()};
}

}  // namespace negpath::wire

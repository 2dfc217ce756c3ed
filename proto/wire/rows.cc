// The rows of columns.h, which go through the same builder as the rows of a file.
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/builder.h"
#include "proto/wire/columns.h"
#include "proto/wire/request.h"

namespace negpath::wire {
namespace {

absl::Status AtEdge(uint64_t position, const absl::Status& error) {
  return absl::InvalidArgumentError(absl::StrCat("edge ", position, ": ", error.message()));
}

absl::Status CheckRowOptions(v1::ReadOptions options) {
  options.clear_undirected();
  options.clear_transpose();
  options.clear_precision();
  options.clear_weights();
  if (options.ByteSizeLong() == 0) return absl::OkStatus();
  return absl::InvalidArgumentError(
      "of the read options, only undirected, transpose, precision and weights apply to rows");
}

absl::Status AddRow(const v1::Edge& edge, NameTable& names, GraphBuilder& builder) {
  NEGPATH_RETURN_IF_ERROR(CheckVertexName(edge.from()));
  NEGPATH_RETURN_IF_ERROR(CheckVertexName(edge.to()));
  Number number = Number::Of({edge.weight(), 0});
  if (edge.has_decimal()) {
    NEGPATH_ASSIGN_OR_RETURN(number, ParseNumber(edge.decimal()));
  } else if (!edge.has_weight()) {
    return absl::InvalidArgumentError("weight or decimal is required");
  }
  const VertexId tail = names.Intern(edge.from());
  return builder.Add(tail, names.Intern(edge.to()), number);
}

}  // namespace

absl::StatusOr<NamedGraph> FromProto(const v1::EdgeRows& rows) {
  NEGPATH_RETURN_IF_ERROR(CheckRowOptions(rows.options()));
  NEGPATH_ASSIGN_OR_RETURN(const ReadOptions options, FromProto(rows.options()));
  NameTable names;
  GraphBuilder builder(options);
  for (int i = 0; i < rows.edges_size(); ++i) {
    const absl::Status added = AddRow(rows.edges(i), names, builder);
    if (!added.ok()) return AtEdge(i, added);
  }
  return std::move(builder).Finish(VertexNames::Text(std::move(names)));
}

absl::StatusOr<NamedGraph> RereadAsRows(const NamedGraph& columns, const ReadOptions& options) {
  GraphBuilder builder(options);
  const EdgeList& edges = columns.graph.edges();
  for (size_t e = 0; e < edges.size(); ++e) {
    const Number number = Number::Of({edges.weights[e], columns.scale});
    const absl::Status added = builder.Add(edges.tails[e], edges.heads[e], number);
    if (!added.ok()) return AtEdge(e, added);
  }
  return std::move(builder).Finish(columns.names);
}

}  // namespace negpath::wire

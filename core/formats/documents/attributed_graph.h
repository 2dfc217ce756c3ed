// A graph as node-link JSON and GraphML give it: a list of nodes, and edges with named attributes,
// in any order. Edges wait until the end, when the nodes and the direction are known.
// Vertices are in the order of the list; those that only edges name follow, with a warning.
// Memory: about 30 bytes an edge, besides the builder's.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/base/buffer.h"
#include "core/formats/documents/edge_attributes.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/vertex_interner.h"
#include "core/graph/named_graph.h"

namespace negpath {

enum class Orientation : uint8_t { kUnstated, kDirected, kUndirected };

// Errors have the cause alone, but for those of Finish.
class AttributedGraph {
 public:
  // `options` must outlive this.
  explicit AttributedGraph(const ReadOptions& options)
      : options_(options),
        attributes_(options),
        defaults_(options),
        nodes_(options.limits),
        ends_(options.limits) {}

  absl::Status AddNode(std::string_view name);
  uint32_t node_count() const { return nodes_.size(); }

  // Those of the next edge.
  EdgeAttributes& attributes() { return attributes_; }
  absl::Status AddEdge(uint64_t line, Orientation orientation);

  // The file's own weight for the edges that have none, if `name` may be that of the weight.
  void SetDefault(std::string_view name, std::string_view value);

  // Whether some edge names no node, while all could give their ends as places in the list, from 0.
  bool EndsCouldBePlaces() const;

  uint64_t MemoryBytes() const;

  // `orientation` is that of the edges that state none. With `by_place`, ends are such places.
  absl::StatusOr<NamedGraph> Finish(Orientation orientation, bool by_place, Reading reading) &&;

 private:
  struct Edge {
    // Into `ends_`.
    VertexId from;
    VertexId to;
    uint64_t line : 56;
    Orientation orientation : 8;
  };

  absl::StatusOr<VertexId> FindEnd(EdgeAttributes::Role role);
  // Empty for the weight that the options give.
  absl::StatusOr<std::string_view> FindWeight();
  std::optional<VertexId> PlaceOf(std::string_view end) const;
  absl::StatusOr<Buffer<VertexId>> ResolveEnds(bool by_place, Reading& reading);
  void Describe(Orientation orientation, Reading& reading) const;

  const ReadOptions& options_;
  EdgeAttributes attributes_;
  EdgeAttributes defaults_;
  VertexInterner nodes_;
  VertexInterner ends_;
  Buffer<Edge> edges_;
  TextColumn weights_;

  // The attributes that the first edge to have them used, for each role.
  std::string used_[3];
  EdgeAttributes::Rank weight_rank_ = EdgeAttributes::kUnfit;
  uint64_t defaulted_ = 0;
};

}  // namespace negpath

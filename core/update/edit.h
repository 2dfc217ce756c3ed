// Changes to a graph, in the input's own terms, and what becomes of a batch of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "core/base/stats.h"
#include "core/base/stop.h"
#include "core/formats/report.h"
#include "core/graph/ids.h"

namespace negpath {

// Both ways of an undirected edge are added, removed and reweighted together.
struct Edit {
  enum class Action { kAdd, kRemove, kReweight };

  // A name that the graph lacks becomes a new vertex.
  static Edit Add(std::string from, std::string to, std::string weight) {
    return {Action::kAdd, std::nullopt, std::move(from), std::move(to), std::move(weight)};
  }
  static Edit Remove(uint64_t edge) { return {Action::kRemove, edge}; }
  static Edit Remove(std::string from, std::string to) {
    return {Action::kRemove, std::nullopt, std::move(from), std::move(to)};
  }
  static Edit Reweight(uint64_t edge, std::string weight) {
    return {Action::kReweight, edge, "", "", std::move(weight)};
  }
  static Edit Reweight(std::string from, std::string to, std::string weight) {
    return {Action::kReweight, std::nullopt, std::move(from), std::move(to), std::move(weight)};
  }

  Action action = Action::kAdd;
  // A position in the input. Without one, `from` and `to` must be the ends of exactly one edge.
  std::optional<uint64_t> edge = std::nullopt;
  std::string from = {};
  std::string to = {};
  // Decimal text: a cost, or a rate in a graph of rates.
  std::string weight = {};
};

// The INVALID_ARGUMENT for the edit at `index` in its batch. People count edits from 1.
inline absl::Status EditError(size_t index, absl::string_view cause) {
  return absl::InvalidArgumentError(absl::StrCat("edit ", index + 1, ": ", cause));
}

struct EditOptions {
  // Undoes a batch that leaves a negative cycle, unless it only removes edges and raises weights.
  bool refuse_negative_cycle = false;
  uint64_t max_vertices = kMaxVertices;
  uint64_t max_edges = kMaxEdges;
  // For a full solve. 0 means one for each core.
  int threads = 0;
  StopToken stop;
};

struct EditedShape {
  uint64_t vertex_count = 0;
  uint64_t edge_count = 0;
  // If not, the vertices count from `first_vertex_number`.
  bool labelled = false;
  uint32_t first_vertex_number = 0;
  int scale = 0;
  Meaning meaning = {};
};

struct EditOutcome {
  // A negative cycle of the edited graph; empty exactly if it has none.
  std::vector<Step> cycle;
  // More than the size of `cycle` only if a server has cut it short to fit one message.
  uint64_t cycle_length = 0;
  // Of the edited graph, even if the edits were refused: how to read `cycle`.
  EditedShape shape;

  bool refused = false;
  // The position of each added edge, unless the edits were refused.
  std::vector<uint64_t> added_edges;
  // The route is "repair" if no full solve was needed.
  Stats stats;
};

}  // namespace negpath

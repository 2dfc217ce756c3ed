// A result in the input's own terms, which can be printed or sent without the graph.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/base/stats.h"
#include "core/graph/answer.h"
#include "core/graph/named_graph.h"

namespace negpath {

struct TreeReport {
  ShortestPathTree tree;
  // The tail of each vertex's parent edge, or kNoVertex.
  Buffer<VertexId> parent;
};

// One edge of a walk.
struct Step {
  std::string from;
  std::string to;
  Weight weight = 0;
  // The position in the input.
  EdgeId edge = kNoEdge;

  // Only for a rounded graph, where `weight` is the solver's bound: the input's own number, and the
  // sum of those so far. For rates these are the rate and the product so far, after any fee.
  std::string number = {};
  std::string total = {};
  // Only with a battery: the charge on arrival, as decimal text.
  std::string charge = {};
  // Only for constraints: the user's own line, and its number from 1.
  std::string line = {};
  uint64_t line_number = 0;
};

struct CycleReport {
  // In walking order.
  std::vector<Step> cycle;
  // Set when the question had a source. `path` then leads from it to the cycle's first vertex.
  std::optional<std::string> source;
  std::vector<Step> path;
};

using Outcome = std::variant<TreeReport, CycleReport, Potential, Decomposition, Components>;

struct Report {
  Outcome outcome;
  // Of every vertex; but none beside a CycleReport, which names its own.
  VertexNames names;
  // Every weight, distance, price and diameter x stands for x / 10^scale.
  int scale = 0;
  Stats stats;
};

// `answer` must be certified for `graph`. Takes over its arrays and shares the graph's names.
Report MakeReport(const NamedGraph& graph, Answer answer, Stats stats);

}  // namespace negpath

#include "core/formats/report.h"

#include <utility>

#include "core/base/overloaded.h"
#include "core/formats/numbers/walks.h"

namespace negpath {
namespace {

TreeReport DescribeTree(const NamedGraph& named, ShortestPathTree tree) {
  Buffer<VertexId> parent = DescribeParents(named.graph, named.origin, tree.parent_edge);
  return {std::move(tree), std::move(parent)};
}

CycleReport DescribeCycle(const NamedGraph& named, const NegativeCycle& cycle) {
  CycleReport report = {.cycle = DescribeWalk(named, cycle.edges),
                        .path = DescribeWalk(named, cycle.path)};
  if (cycle.source) report.source = named.names[*cycle.source];
  return report;
}

}  // namespace

Report MakeReport(const NamedGraph& graph, Answer answer, Stats stats) {
  const bool is_cycle = std::holds_alternative<NegativeCycle>(answer);
  Outcome outcome = std::visit(
      Overloaded{
          [&](ShortestPathTree& tree) -> Outcome { return DescribeTree(graph, std::move(tree)); },
          [&](NegativeCycle& cycle) -> Outcome { return DescribeCycle(graph, cycle); },
          [](auto& labels) -> Outcome { return std::move(labels); },
      },
      answer);
  return {std::move(outcome), is_cycle ? VertexNames() : graph.names, graph.scale,
          std::move(stats)};
}

}  // namespace negpath

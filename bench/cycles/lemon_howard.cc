#include "bench/cycles/lemon_howard.h"

#include <lemon/howard_mmc.h>
#include <lemon/static_graph.h>

#include "core/base/stopwatch.h"

namespace negpath::measure {

HowardRun RunLemonHoward(int vertex_count, const std::vector<std::pair<int, int>>& ends,
                         const int64_t* weights, int iteration_limit) {
  using Digraph = lemon::StaticDigraph;
  using Howard = lemon::HowardMmc<Digraph, Digraph::ArcMap<int64_t>>;
  Digraph digraph;
  digraph.build(vertex_count, ends.begin(), ends.end());
  Digraph::ArcMap<int64_t> costs(digraph);
  for (int e = 0; e < digraph.arcNum(); ++e) costs[Digraph::arc(e)] = weights[e];

  const Stopwatch watch;
  Howard howard(digraph, costs);
  const Howard::TerminationCause cause = howard.findCycleMean(iteration_limit);
  if (cause != Howard::OPTIMAL) return {watch.Seconds(), cause == Howard::NO_CYCLE};
  howard.findCycle();
  return {watch.Seconds(), true, howard.cycleCost(), howard.cycleSize()};
}

}  // namespace negpath::measure

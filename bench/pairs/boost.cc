#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/johnson_all_pairs_shortest.hpp>
#include <vector>

#include "bench/pairs/johnson.h"
#include "core/base/stopwatch.h"

namespace negpath::pairs {

Run BoostJohnson(const Graph& graph) {
  const size_t n = graph.vertex_count();
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int64_t>>
      lists(n);
  const EdgeList& edges = graph.edges();
  for (size_t e = 0; e < edges.size(); ++e) {
    boost::add_edge(edges.tails[e], edges.heads[e], edges.weights[e], lists);
  }
  Run run = {.distances = std::vector<int64_t>(n * n)};
  std::vector<int64_t*> rows(n);
  for (size_t v = 0; v < n; ++v) rows[v] = &run.distances[v * n];

  const Stopwatch watch;
  boost::johnson_all_pairs_shortest_paths(lists, rows, boost::distance_inf(kNoPath));
  run.seconds = watch.Seconds();
  return run;
}

}  // namespace negpath::pairs

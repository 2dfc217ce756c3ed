#include <igraph.h>

#include <cmath>
#include <vector>

#include "bench/pairs/johnson.h"
#include "core/base/stopwatch.h"

namespace negpath::pairs {

// igraph aborts on any error. It works in doubles, which hold these graphs' distances exactly.
Run IgraphJohnson(const Graph& graph) {
  const EdgeList& edges = graph.edges();
  std::vector<igraph_integer_t> ends;
  for (size_t e = 0; e < edges.size(); ++e) {
    ends.insert(ends.end(), {edges.tails[e], edges.heads[e]});
  }
  const std::vector<double> weights(edges.weights.begin(), edges.weights.end());
  igraph_vector_int_t ends_view;
  igraph_vector_t weights_view;
  igraph_vector_int_view(&ends_view, ends.data(), std::ssize(ends));
  igraph_vector_view(&weights_view, weights.data(), std::ssize(weights));
  const igraph_integer_t n = graph.vertex_count();
  igraph_t lists;
  igraph_create(&lists, &ends_view, n, /*directed=*/true);
  igraph_matrix_t matrix;
  igraph_matrix_init(&matrix, n, n);

  const Stopwatch watch;
  igraph_distances_johnson(&lists, &matrix, igraph_vss_all(), igraph_vss_all(), &weights_view);
  Run run = {watch.Seconds()};
  for (igraph_integer_t pair = 0; pair < n * n; ++pair) {
    const double distance = igraph_matrix_get(&matrix, pair / n, pair % n);
    run.distances.push_back(std::isinf(distance) ? kNoPath : static_cast<int64_t>(distance));
  }
  igraph_matrix_destroy(&matrix);
  igraph_destroy(&lists);
  return run;
}

}  // namespace negpath::pairs

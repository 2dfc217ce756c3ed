// One timed search for the cycle of least mean weight by negpath, and one by LEMON, as JSON.
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "bench/cycles/lemon_howard.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/cycles/cycles.h"
#include "core/cycles/mean.h"
#include "core/generate/generate.h"

namespace negpath::measure {
namespace {

HowardRun RunLemon(const Graph& graph, int iteration_limit) {
  std::vector<std::pair<int, int>> ends(graph.edge_count());
  for (uint32_t e = 0; e < ends.size(); ++e) {
    ends[e] = {graph.tail(EdgeId{e}), graph.head(EdgeId{e})};
  }
  return RunLemonHoward(static_cast<int>(graph.vertex_count()), ends, graph.edges().weights.data(),
                        iteration_limit);
}

absl::Status Race(const GenerateOptions& recipe, int iteration_limit) {
  NEGPATH_ASSIGN_OR_RETURN(const Graph graph, Generate(recipe));
  const Stopwatch watch;
  NEGPATH_ASSIGN_OR_RETURN(const MeanCycle best, FindLeastMeanCycle(graph, {.threads = 1}));
  const double seconds = watch.Seconds();

  const HowardRun lemon = RunLemon(graph, iteration_limit);
  const Mean mean = Mean::Of(graph, best.edges);
  if (lemon.finished && (best.edges.empty() != (lemon.length == 0) ||
                         mean.total * lemon.length != Distance{lemon.total} * mean.length)) {
    return absl::InternalError("LEMON's mean differs from the proven one");
  }
  std::cout << std::boolalpha << R"({"length":)" << mean.length << R"(,"route":")"
            << best.stats.algorithm << R"(","ours":{"finished":true,"seconds":)" << seconds
            << R"(},"lemon":{"finished":)" << lemon.finished << R"(,"seconds":)" << lemon.seconds
            << "}}\n";
  return absl::OkStatus();
}

}  // namespace
}  // namespace negpath::measure

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  negpath::GenerateOptions recipe;
  int iteration_limit = 0;
  if (words.size() != 5 || !absl::SimpleAtoi(words[1], &recipe.vertices) ||
      !absl::SimpleAtoi(words[2], &recipe.seed) || !absl::SimpleAtob(words[3], &recipe.masked) ||
      !absl::SimpleAtoi(words[4], &iteration_limit)) {
    std::cerr << "usage: negpath_measure_mean FAMILY VERTICES SEED MASKED LEMON_ITERATIONS\n";
    return 2;
  }
  recipe.family = words[0];
  const absl::Status status = negpath::measure::Race(recipe, iteration_limit);
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}

// Times edits that break a generated graph's potential against solving the edited graph anew, and
// prints every time as a JSON object.
//
// Each edit lowers a random edge by a random amount: past its reduced weight, so that the potential
// breaks, but not so far that a cycle becomes negative. The edits add up.
#include <functional>
#include <iostream>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/base/random.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/certify/certify.h"
#include "core/engine/engine.h"
#include "core/generate/generate.h"
#include "core/update/editor.h"

namespace negpath {
namespace {

constexpr char kUsage[] = "usage: negpath_measure_repair FAMILY VERTICES EDITS THREADS SEED";
// Solving anew takes nearly the same time after each edit, so it is sampled.
constexpr uint32_t kEditsPerSolve = 20;

Distance Reduced(const Graph& graph, const Potential& potential, EdgeId edge) {
  return graph.weight(edge) + potential.price[graph.tail(edge)] - potential.price[graph.head(edge)];
}

// The reduced weight of the shortest way from the edge's head back to its tail, or 0 without one.
Distance WayBack(const Graph& graph, const Potential& potential, EdgeId edge) {
  using Label = std::pair<Distance, VertexId>;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  absl::flat_hash_set<VertexId> settled;
  for (queue.emplace(0, graph.head(edge)); !queue.empty();) {
    const auto [distance, vertex] = queue.top();
    queue.pop();
    if (vertex == graph.tail(edge)) return distance;
    if (!settled.insert(vertex).second) continue;
    for (const Arc& arc : graph.out()[vertex]) {
      queue.emplace(distance + Reduced(graph, potential, arc.edge), arc.other);
    }
  }
  return 0;
}

Edit DrawBreakingEdit(const Graph& graph, const Potential& potential, Random& random) {
  while (true) {
    const auto edge = static_cast<EdgeId>(random.Below(graph.edge_count()));
    const auto room = static_cast<int64_t>(WayBack(graph, potential, edge));
    if (room == 0) continue;
    const Distance tight = graph.weight(edge) - Reduced(graph, potential, edge);
    return Edit::Reweight(edge, ToString(tight - random.Between(1, room)));
  }
}

absl::StatusOr<std::string> MeasureRepairs(const std::vector<std::string>& words) {
  GenerateOptions recipe;
  uint32_t edit_count = 0;
  int threads = 0;
  if (words.size() != 5 || !absl::SimpleAtoi(words[1], &recipe.vertices) ||
      !absl::SimpleAtoi(words[2], &edit_count) || !absl::SimpleAtoi(words[3], &threads) ||
      !absl::SimpleAtoi(words[4], &recipe.seed)) {
    return absl::InvalidArgumentError(kUsage);
  }
  recipe.family = words[0];
  NEGPATH_ASSIGN_OR_RETURN(Graph generated, Generate(recipe));
  NEGPATH_ASSIGN_OR_RETURN(const Solution first,
                           Solve(generated, PotentialQuestion{}, {.threads = threads}));
  const uint32_t edge_count = generated.edge_count();
  GraphEditor editor({std::move(generated), VertexNames::Numbered(recipe.vertices, 1)},
                     std::get_if<Potential>(&first.answer));

  Random random(recipe.seed, /*stream=*/1);
  std::vector<double> repairs;
  std::vector<double> solves;
  std::vector<double> searches;
  std::vector<uint64_t> scans;
  uint32_t fallbacks = 0;
  for (uint32_t done = 0;; ++done) {
    // Untimed: a whole check of the last repair, which also leaves the processor's caches cold.
    NEGPATH_ASSIGN_OR_RETURN(const GraphEditor::Snapshot now, editor.TakeSnapshot());
    if (now.potential == nullptr) return absl::InternalError("the potential is gone");
    const Graph& graph = now.graph.graph;
    NEGPATH_RETURN_IF_ERROR(Certify(graph, PotentialQuestion{}, *now.potential));
    if (done % kEditsPerSolve == 0) {
      Stopwatch watch;
      NEGPATH_RETURN_IF_ERROR(Solve(graph, PotentialQuestion{}, {.threads = threads}).status());
      solves.push_back(watch.Lap());
      // Vertex 0 reaches every other, so its distances are a potential too.
      NEGPATH_RETURN_IF_ERROR(
          Solve(graph, ShortestPathsQuestion{VertexId{0}}, {.threads = threads}).status());
      searches.push_back(watch.Lap());
    }
    if (done == edit_count) break;

    const Edit edit = DrawBreakingEdit(graph, *now.potential, random);
    const Stopwatch watch;
    NEGPATH_ASSIGN_OR_RETURN(const EditOutcome outcome,
                             editor.Apply({&edit, 1}, {.threads = threads}));
    repairs.push_back(watch.Seconds());
    if (!outcome.cycle.empty() || outcome.stats.edge_scans == 0) {
      return absl::InternalError("an edit closed a cycle, or broke nothing");
    }
    scans.push_back(outcome.stats.edge_scans);
    if (outcome.stats.algorithm != "repair") ++fallbacks;
  }
  return absl::StrCat(R"({"edges":)", edge_count, R"(,"fallbacks":)", fallbacks, R"(,"repairs":[)",
                      absl::StrJoin(repairs, ","), R"(],"scans":[)", absl::StrJoin(scans, ","),
                      R"(],"solves":[)", absl::StrJoin(solves, ","), R"(],"searches":[)",
                      absl::StrJoin(searches, ","), "]}");
}

}  // namespace
}  // namespace negpath

int main(int argc, char** argv) {
  const absl::StatusOr<std::string> times = negpath::MeasureRepairs({argv + 1, argv + argc});
  if (times.ok()) {
    std::cout << *times << "\n";
  } else {
    std::cerr << "negpath_measure_repair: " << times.status().message() << "\n";
  }
  return times.ok() ? 0 : 1;
}

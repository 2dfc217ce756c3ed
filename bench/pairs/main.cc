// Times all pairs by negpath, Boost and igraph in turn, and prints their seconds as JSON.
//
// usage: negpath_measure_pairs GRAPH THREADS ROUNDS COLUMNS
//
// GRAPH is FAMILY:VERTICES:EDGES_PER_VERTEX:SEED, or a file of "n m" and then "u v w" from 1.
// COLUMNS gets the tails, heads, weights and distances as 64-bit integers, for SciPy.
#include <fstream>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "bench/pairs/johnson.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/generate/generate.h"
#include "core/paths/paths.h"

namespace negpath::pairs {
namespace {

absl::StatusOr<Graph> Load(const std::string& name) {
  std::ifstream file(name);
  if (!file) {
    const std::vector<std::string> words = absl::StrSplit(name, ':');
    if (words.size() != 4) return absl::NotFoundError("cannot read " + name);
    return Generate({.family = words[0],
                     .vertices = static_cast<uint32_t>(std::stoul(words[1])),
                     .seed = std::stoull(words[3]),
                     .edges_per_vertex = static_cast<uint32_t>(std::stoul(words[2]))});
  }
  uint32_t vertex_count = 0;
  size_t edge_count = 0;
  file >> vertex_count >> edge_count;
  EdgeList edges;
  uint32_t tail = 0;
  uint32_t head = 0;
  for (Weight weight = 0; file >> tail >> head >> weight;) edges.Add(tail - 1, head - 1, weight);
  if (edges.size() != edge_count) return absl::DataLossError(name + " is cut short");
  return Graph::Create(vertex_count, std::move(edges));
}

// The time includes the potential, the parents and the check of every row.
absl::StatusOr<Run> Negpath(const Graph& graph, int threads) {
  const size_t n = graph.vertex_count();
  Run run = {.distances = std::vector<int64_t>(n * n)};
  const auto take = [&](const PathsAnswer& answer) {
    const auto* tree = std::get_if<ShortestPathTree>(&answer);
    if (tree == nullptr) return absl::InvalidArgumentError("the graph has a negative cycle");
    for (size_t v = 0; v < n; ++v) {
      const Distance distance = tree->distance[v];
      run.distances[tree->source * n + v] =
          distance == kUnreachable ? kNoPath : static_cast<int64_t>(distance);
    }
    return absl::OkStatus();
  };
  const Stopwatch watch;
  PathsProblem problem;
  for (uint32_t v = 0; v < n; ++v) problem.sources.push_back(VertexId{v});
  NEGPATH_RETURN_IF_ERROR(FindPaths(graph, problem, {.threads = threads}, {take}).status());
  run.seconds = watch.Seconds();
  return run;
}

absl::Status Dump(const EdgeList& edges, const std::vector<int64_t>& distances,
                  const std::string& path) {
  std::vector<int64_t> columns(edges.tails.begin(), edges.tails.end());
  columns.insert(columns.end(), edges.heads.begin(), edges.heads.end());
  columns.insert(columns.end(), edges.weights.begin(), edges.weights.end());
  columns.insert(columns.end(), distances.begin(), distances.end());
  std::ofstream file(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(columns.data()), std::ssize(columns) * sizeof(int64_t));
  return file.flush() ? absl::OkStatus() : absl::DataLossError("cannot write " + path);
}

absl::Status Measure(const std::string& name, int threads, int rounds, const std::string& dump) {
  NEGPATH_ASSIGN_OR_RETURN(const Graph graph, Load(name));
  NEGPATH_ASSIGN_OR_RETURN(const Run proven, Negpath(graph, threads));
  NEGPATH_RETURN_IF_ERROR(Dump(graph.edges(), proven.distances, dump));
  const std::map<std::string, std::function<absl::StatusOr<Run>()>> contenders = {
      {"negpath", [&] { return Negpath(graph, threads); }},
      {"one thread", [&] { return Negpath(graph, 1); }},
      {"boost", [&] { return BoostJohnson(graph); }},
      {"igraph", [&] { return IgraphJohnson(graph); }}};
  std::map<std::string, std::vector<double>> seconds;
  for (int round = 0; round < rounds; ++round) {
    for (const auto& [contender, solve] : contenders) {
      NEGPATH_ASSIGN_OR_RETURN(const Run run, solve());
      if (run.distances != proven.distances) {
        return absl::InternalError(contender + "'s answer differs from the proven one");
      }
      seconds[contender].push_back(run.seconds);
    }
  }
  std::cout << R"({"vertices": )" << graph.vertex_count() << R"(, "edges": )" << graph.edge_count();
  for (const auto& [contender, runs] : seconds) {
    std::cout << ", \"" << contender << "\": [" << absl::StrJoin(runs, ", ") << "]";
  }
  std::cout << "}\n";
  return absl::OkStatus();
}

}  // namespace
}  // namespace negpath::pairs

int main(int argc, char** argv) {
  if (argc != 5) {
    std::cerr << "usage: negpath_measure_pairs GRAPH THREADS ROUNDS COLUMNS\n";
    return 2;
  }
  const absl::Status status =
      negpath::pairs::Measure(argv[1], std::stoi(argv[2]), std::stoi(argv[3]), argv[4]);
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
}

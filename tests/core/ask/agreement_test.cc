// Every question about paths, on seeded small graphs, against brute force.
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <utility>

#include "tests/core/ask/asking.h"
#include "tests/core/ask/brute_force.h"
#include "tests/support/models.h"

namespace negpath::test {
namespace {

using Kind = Finding::Kind;

NamedGraph SmallGraph(Random& random, uint32_t max_vertices = 10) {
  const auto weights = static_cast<Weights>(std::min<uint64_t>(random.Below(5), 2));
  return Named(RandomGraph({.max_vertices = max_vertices, .weights = weights}, random));
}

// Counts the findings by kind, so that a test can show which it met.
std::map<Kind, int> CheckRandomRequests(int count, uint64_t stream,
                                        const std::function<NamedGraph(Random&)>& draw) {
  std::map<Kind, int> kinds;
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    Random random(seed, stream);
    const NamedGraph graph = draw(random);
    const PathsRequest request = RandomPathsRequest(graph, random);
    const Result result = Answered(graph, {request});
    EXPECT_TRUE(AgreesWithBruteForce(graph, request, result))
        << "seed " << seed << ": " << Describe(graph.graph) << "\n"
        << Spelled(result);
    EXPECT_EQ(Verified(graph, result).status(), absl::OkStatus()) << "seed " << seed;
    for (const Finding& finding : result.findings) ++kinds[finding.kind];
  }
  return kinds;
}

TEST(AgreementTest, EveryCombinationAgreesWithBruteForceAndIsVerified) {
  auto kinds = CheckRandomRequests(3000, 1, [](Random& random) { return SmallGraph(random); });
  for (const Kind kind :
       {Kind::kDistances, Kind::kNegativeCycle, Kind::kPath, Kind::kNoPath, Kind::kUnboundedPath}) {
    EXPECT_GT(kinds[kind], 200) << static_cast<int>(kind);
  }
}

TEST(AgreementTest, AgreesWhereComponentsAreLargeEnoughToBeSolved) {
  CheckRandomRequests(60, 2, [](Random& random) { return SmallGraph(random, 70); });
}

TEST(AgreementTest, AgreesOnWeightsOfEveryWidth) {
  CheckRandomRequests(600, 3, [](Random& random) {
    const Graph graph = SmallGraph(random, 7).graph;
    const auto factor = static_cast<Weight>(INT64_MAX / graph.weight_bound()) >> random.Below(14);
    EdgeList edges = graph.edges();
    for (Weight& weight : edges.weights) weight *= std::max<Weight>(factor, 1);
    return Named(GraphOf(graph.vertex_count(), std::move(edges)));
  });
}

TEST(AgreementTest, AnswersDependOnNeitherThreadsNorThePotential) {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed, 4);
    const NamedGraph graph = SmallGraph(random, 14);
    PathsRequest request = RandomPathsRequest(graph, random);
    // Solve makes its own choices for the whole tree of one source.
    if (request.sources.size() == 1 && request.targets.empty()) request.targets = {graph.names[{}]};
    const std::string alone = Spelled(Answered(graph, {request}, {.threads = 1}));
    ASSERT_EQ(Spelled(Answered(graph, {request}, {.threads = 2})), alone) << seed;

    std::shared_ptr<const Potential> kept;
    Result keeping;
    ASSERT_TRUE(Ask(graph, {request}, {}, keeping, [&](auto found) { kept = found; }).ok());
    ASSERT_EQ(Spelled(keeping), alone) << seed;
    if (kept == nullptr) continue;
    ASSERT_TRUE(AgreesWithFloydWarshall(graph.graph, PotentialQuestion{}, *kept)) << seed;

    // The distances to a virtual sink, negated, are another potential.
    const Matrix all = FloydWarshall(graph.graph, WeightsOf(graph.graph));
    Buffer<Distance> price;
    for (const std::vector<Distance>& row : all) price.push_back(-std::ranges::min(row));
    const Potential other = {Distances(std::move(price))};
    ASSERT_EQ(Spelled(Answered(graph, {request}, {.potential = &other})), alone) << seed;
  }
}

TEST(AgreementTest, EveryAlgorithmFindsThePotential) {
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed, 5);
    const NamedGraph graph = SmallGraph(random);
    const PathsRequest request = RandomPathsRequest(graph, random);
    const SolveOptions options = {.algorithm = static_cast<Algorithm>(1 + seed % 3)};
    ASSERT_TRUE(AgreesWithBruteForce(graph, request, Answered(graph, {request}, options))) << seed;
  }
}

TEST(AgreementTest, SimulatorsAnswerForOneSource) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed, 6);
    const NamedGraph graph = Named(RandomGraph({.max_vertices = 6, .connected = true}, random));
    const PathsRequest any = RandomPathsRequest(graph, random);
    const PathsRequest request = {
        .sources = {"1"}, .targets = any.targets, .longest = any.longest, .reverse = any.reverse};
    Stats stats;
    const SolveOptions options = {.backend = static_cast<BackendKind>(1 + seed % 2)};
    const Result result = Answered(graph, {request}, options, &stats);
    ASSERT_TRUE(AgreesWithBruteForce(graph, request, result)) << seed;
    ASSERT_EQ(Verified(graph, result).status(), absl::OkStatus()) << seed;
    ASSERT_TRUE(seed % 2 == 0 ? stats.congest.has_value() : stats.quantum.has_value());
  }
}

TEST(AgreementTest, ScheduleAgreesWithFloydWarshall) {
  int conflicts = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed, 7);
    const NamedGraph graph = SmallGraph(random);
    const auto zero = static_cast<VertexId>(random.Below(graph.names.size()));
    const Result result = Answered(graph, {ScheduleRequest{graph.names[zero]}});
    ASSERT_EQ(Verified(graph, result).status(), absl::OkStatus()) << seed;
    const Finding& finding = result.findings.at(0);
    const Matrix all = FloydWarshall(graph.graph, WeightsOf(graph.graph));
    ASSERT_EQ(finding.kind, HasNegativeCycle(all) ? Kind::kNegativeCycle : Kind::kSchedule);
    conflicts += HasNegativeCycle(all) ? 1 : 0;
    for (uint32_t v = 0; v < all.size() && !HasNegativeCycle(all); ++v) {
      ASSERT_TRUE(finding.distances[v] == all[zero][v] && finding.earliest[v] == -all[v][zero]);
    }
  }
  EXPECT_GT(conflicts, 20);
}

}  // namespace
}  // namespace negpath::test

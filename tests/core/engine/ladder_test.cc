// The routes of Algorithm::kAuto, and the edge scans that they take. One thread keeps counts
// stable.
#include <functional>
#include <utility>
#include <variant>

#include "core/certify/certify.h"
#include "tests/core/engine/solving.h"

namespace negpath::test {
namespace {

Potential PotentialOf(const Graph& graph) {
  return std::get<Potential>(Solve(graph, PotentialQuestion{}).value().answer);
}

Potential Changed(const Potential& potential, const std::function<Distance(Distance)>& change) {
  Buffer<Distance> price;
  for (size_t v = 0; v < potential.price.size(); ++v) price.push_back(change(potential.price[v]));
  return {Distances(std::move(price))};
}

TEST(GivenPotential, MustHaveAPriceForEachVertex) {
  const Potential potential{Distances(Buffer<int64_t>(2, 0))};
  EXPECT_TRUE(FailsWith(Solve(GraphOf(3, {}), kFromZero, {.potential = &potential}),
                        absl::StatusCode::kInvalidArgument, "potential"));
}

TEST(GivenPotential, MakesEachFurtherSourceCostOneOracleCall) {
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    Random random(seed);
    const Graph graph = RandomGraph({30, Weights::kNoNegativeCycle}, random);
    const Potential potential = PotentialOf(graph);
    const ShortestPathsQuestion question{static_cast<VertexId>(random.Below(graph.vertex_count()))};
    const Stats stats = SolveAndCompare(graph, question, {.potential = &potential}).stats;
    EXPECT_EQ(stats.oracle_calls, 1);
    EXPECT_EQ(stats.scales, 0);
  }
}

TEST(GivenPotential, MayHavePricesOfAnySize) {
  const Graph grid = Generate({.family = "grid", .vertices = 49}).value();
  for (const Distance offset : {Distance{INT64_MAX} + 1000, Distance{INT64_MIN}, -kInt128Max / 2}) {
    const Potential potential =
        Changed(PotentialOf(grid), [&](Distance price) { return price + offset; });
    SolveAndCompare(grid, kFromZero, {.potential = &potential});
  }
  const Graph acyclic = GraphOf(3, {{0, 1, -4}, {1, 2, -4}, {0, 2, -5}});
  const Potential steep{Distances(Buffer<Distance>{Distance{1} << 100, 0, -(Distance{1} << 100)})};
  SolveAndCompare(acyclic, kFromZero, {.potential = &steep});
}

TEST(GivenPotential, ThatIsNotFeasibleCausesAtWorstAnError) {
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    Random random(seed);
    EdgeList edges = RandomGraph({20, Weights::kAny}, random).edges();
    edges.Add(0, 1, seed % 2 == 0 ? -1 : INT64_MIN);
    const Graph graph = GraphOf(20, std::move(edges));
    const int bits = std::array{4, 62, 63, 126}[random.Below(4)];
    const Potential wrong = Changed({Distances(Buffer<int64_t>(20, 0))}, [&](Distance) {
      return random.Between(-1, 1) * ((Distance{1} << bits) - 1 + (Distance{1} << bits));
    });
    const absl::Status status =
        Solve(graph, kFromZero, {.stop = Watchdog(), .potential = &wrong}).status();
    EXPECT_TRUE(status.ok() || absl::IsInvalidArgument(status)) << status << ", with seed " << seed;
  }
}

Stats StatsOn(const GenerateOptions& recipe, Algorithm algorithm) {
  const SolveOptions options{.algorithm = algorithm, .threads = 1, .stop = Watchdog()};
  return Solve(Generate(recipe).value(), kFromZero, options).value().stats;
}

TEST(Ladder, RunsOneSearchIfNoEdgeIsNegative) {
  const Stats stats = SolveAndCompare(GraphOf(9, Chain(9, 3)), kFromZero, {}).stats;
  EXPECT_EQ(stats.algorithm, "dijkstra");
  EXPECT_EQ(stats.oracle_calls, 1);
  EXPECT_EQ(stats.edge_scans, 8);
}

TEST(Ladder, SettlesEverydayGraphsByCorrectingLabels) {
  for (const char* family : {"grid", "random", "terrain", "skewed"}) {
    const Stats stats = StatsOn({.family = family, .vertices = 20'000}, Algorithm::kAuto);
    EXPECT_EQ(stats.algorithm, "label-correcting") << family;
    EXPECT_LT(stats.edge_scans, 8 * 80'000) << family;
  }
}

TEST(Ladder, FindsThePotentialOfRoadsWithoutScaling) {
  constexpr uint32_t kRoads = 90'000;
  EdgeList edges = Generate({.family = "terrain", .vertices = kRoads, .seed = 1}).value().edges();
  // A lane that the roads do not reach.
  edges.Add(kRoads, kRoads + 1, -5);
  edges.Add(kRoads + 1, 7, -1'000'000);
  const Graph graph = GraphOf(kRoads + 2, edges);
  const Solution solution = Solve(graph, PotentialQuestion{}, {.threads = 1}).value();
  EXPECT_EQ(solution.stats.algorithm, "label-correcting");
  EXPECT_EQ(solution.stats.oracle_calls, 1);
  const Solution scaled =
      Solve(graph, PotentialQuestion{}, {.algorithm = Algorithm::kScaleDown}).value();
  EXPECT_TRUE(std::get<Potential>(solution.answer).price ==
              std::get<Potential>(scaled.answer).price);

  edges.Add(kRoads + 1, kRoads, 4);
  EXPECT_TRUE(IsCycle(Solve(GraphOf(kRoads + 2, edges), PotentialQuestion{}).value()));
}

TEST(Ladder, SettlesAnAcyclicGraphWithoutScaling) {
  for (const Algorithm algorithm : {Algorithm::kAuto, Algorithm::kScaleDown}) {
    const Stats stats = StatsOn({.family = "dag", .vertices = 20'000}, algorithm);
    EXPECT_EQ(stats.algorithm, algorithm == Algorithm::kAuto ? "components" : "scaledown");
    EXPECT_EQ(stats.scales, 0);
    EXPECT_LT(stats.edge_scans, 30 * 80'000);
  }
}

TEST(Ladder, ClimbsToScaleDownOnTheMaskedWorstCase) {
  const Stats stats =
      StatsOn({.family = "mixed", .vertices = 20'000, .masked = true}, Algorithm::kAuto);
  EXPECT_EQ(stats.algorithm, "scaledown");
  EXPECT_GT(stats.decompositions, 0);
}

TEST(Ladder, ClimbsPastTheFastPathOnItsOwnWorstCase) {
  const Stats stats = StatsOn({.family = "bad-auto", .vertices = 20'000}, Algorithm::kAuto);
  EXPECT_EQ(stats.algorithm, "scaledown");
  EXPECT_LT(stats.edge_scans, 40 * 80'000);
}

TEST(RouteName, IsTheReductionWhereBellmanFordHasNoAnswer) {
  const SolveOptions options{.algorithm = Algorithm::kBellmanFord};
  const Graph chain = GraphOf(9, Chain(9, 3));
  EXPECT_EQ(Solve(chain, ComponentsQuestion{}, options).value().stats.algorithm, "scaledown");
  EXPECT_EQ(Solve(chain, kFromZero, options).value().stats.algorithm, "bellman-ford");
}

// Each part can reach all the later ones for free.
TEST(Decomposition, IsProvedWithoutSearchingTheWholeGraphForEachPart) {
  constexpr uint32_t kVertices = 5000;
  EdgeList edges = Chain(kVertices, 0);
  for (uint32_t v = 1; v < kVertices; ++v) edges.Add(v, v - 1, 1);
  const Graph graph = GraphOf(kVertices, std::move(edges));
  const DecompositionQuestion question{100};
  uint64_t reads = 0;
  EXPECT_TRUE(Certify(graph, question, Solve(graph, question).value().answer, {}, &reads).ok());
  EXPECT_LT(reads, 10 * graph.edge_count());
}

// A quadratic route would take a hundred times the scans.
TEST(WorstCases, TakeAtMostSixteenTimesTheScansAtTenTimesTheSize) {
  for (const char* family :
       {"deep", "bad-fifo", "bad-tarjan", "bad-gor", "bad-alternation", "mixed", "bad-auto"}) {
    for (const bool masked : {false, true}) {
      const auto scans = [&](uint32_t n) {
        const GenerateOptions recipe{.family = family, .vertices = n, .masked = masked};
        return StatsOn(recipe, Algorithm::kAuto).edge_scans;
      };
      EXPECT_LE(scans(250'000), 16 * scans(25'000)) << family << (masked ? ", masked" : "");
    }
  }
}

}  // namespace
}  // namespace negpath::test

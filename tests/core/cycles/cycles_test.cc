#include "core/cycles/cycles.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "core/certify/cycles.h"
#include "core/cycles/mean.h"
#include "core/generate/generate.h"
#include "tests/support/models.h"
#include "tests/support/random_graphs.h"

namespace negpath {
namespace {

using test::GraphOf;
using testing::HasSubstr;

constexpr Algorithm kRoutes[] = {Algorithm::kAuto, Algorithm::kScaleDown};

// Tries every closed walk of at most n edges.
std::optional<Mean> LeastMeanByBruteForce(const Graph& graph) {
  const uint32_t n = graph.vertex_count();
  std::optional<Mean> least;
  for (uint32_t start = 0; start < n; ++start) {
    std::vector<Distance> walk(n, kUnreachable);
    walk[start] = 0;
    for (int64_t length = 1; length <= n; ++length) {
      std::vector<Distance> longer(n, kUnreachable);
      for (uint32_t e = 0; e < graph.edge_count(); ++e) {
        const EdgeId edge{e};
        if (walk[graph.tail(edge)] == kUnreachable) continue;
        Distance& best = longer[graph.head(edge)];
        best = std::min(best, walk[graph.tail(edge)] + graph.weight(edge));
      }
      walk = longer;
      const Mean mean = {walk[start], length};
      if (walk[start] != kUnreachable && (!least || mean < *least)) least = mean;
    }
  }
  return least;
}

// The same edges, with weights from `least` to `greatest`.
Graph Reweighted(const Graph& graph, Weight least, Weight greatest, Random& random) {
  EdgeList edges = graph.edges();
  for (Weight& weight : edges.weights) weight = random.Between(least, greatest);
  return GraphOf(graph.vertex_count(), std::move(edges));
}

TEST(LeastMeanCycle, AgreesWithBruteForceOnEveryRoute) {
  Random random(1);
  for (int round = 0; round < 900; ++round) {
    Graph graph = test::RandomGraph({}, random);
    if (round % 3 == 1) graph = Reweighted(graph, -3, 9, random);
    if (round % 3 == 2) graph = Reweighted(graph, INT64_MIN, INT64_MAX - 1, random);
    SCOPED_TRACE(test::Describe(graph));
    const std::optional<Mean> truth = LeastMeanByBruteForce(graph);
    const absl::StatusOr<MeanCycle> best =
        FindLeastMeanCycle(graph, {.algorithm = kRoutes[round % 2], .threads = 1});
    ASSERT_TRUE(best.ok()) << best.status();
    ASSERT_EQ(best->edges.empty(), !truth.has_value());
    if (!truth) continue;
    const Mean mean = Mean::Of(graph, best->edges);
    EXPECT_FALSE(mean < *truth || *truth < mean);
  }
}

TEST(LeastMeanCycle, PrefersALowerMeanToALowerTotal) {
  const Graph graph = GraphOf(5, {{0, 1, -9}, {1, 2, 0}, {2, 0, 0}, {3, 4, -4}, {4, 3, -3}});
  EXPECT_THAT(FindLeastMeanCycle(graph)->edges, testing::UnorderedElementsAre(3, 4));
}

TEST(LeastMeanCycle, ReadsEachEdgeBoundedlyOftenOnTheWorstCases) {
  for (const char* family : {"bad-fifo", "bad-tarjan", "bad-gor", "bad-alternation", "deep"}) {
    const Graph graph = *Generate({family, 20'000, 1, 4, true, PlantedCycle::kLong});
    const absl::StatusOr<MeanCycle> best = FindLeastMeanCycle(graph, {.threads = 1});
    ASSERT_TRUE(best.ok()) << best.status();
    EXPECT_TRUE(Mean::Of(graph, best->edges).total == -1) << family;
    EXPECT_LT(best->stats.edge_scans, 2'000ULL * graph.edge_count()) << family;
  }
}

TEST(DisjointCycles, StopShortOnlyIfTheRestHasNone) {
  Random random(2);
  for (int round = 0; round < 600; ++round) {
    const Graph graph = Reweighted(test::RandomGraph({.max_vertices = 16}, random), -5, 9, random);
    SCOPED_TRACE(test::Describe(graph));
    const auto count = static_cast<uint32_t>(random.Between(1, 5));
    const absl::StatusOr<DisjointCycles> found =
        FindDisjointCycles(graph, count, {.algorithm = kRoutes[round % 2], .threads = 1});
    ASSERT_TRUE(found.ok()) << found.status();

    std::vector<int> visits(graph.vertex_count());
    for (const std::vector<EdgeId>& cycle : found->cycles) {
      EXPECT_TRUE(Mean::Of(graph, cycle).total < 0);
      for (const EdgeId edge : cycle) EXPECT_EQ(++visits[graph.tail(edge)], 1);
    }
    ASSERT_LE(found->cycles.size(), count);
    ASSERT_EQ(found->rest.has_value(), found->cycles.size() < count);
    if (!found->rest) continue;
    test::Lengths rest = test::WeightsOf(graph);
    for (uint32_t e = 0; e < graph.edge_count(); ++e) {
      if (visits[graph.tail(EdgeId{e})] > 0) rest[e].reset();
    }
    EXPECT_FALSE(test::HasNegativeCycle(test::FloydWarshall(graph, rest)));
  }
}

TEST(DisjointCycles, AreTakenManyAtATime) {
  constexpr uint32_t kPairs = 10'000;
  EdgeList edges = test::Chain(2 * kPairs, 1);
  for (uint32_t pair = 0; pair < kPairs; ++pair) edges.Add(2 * pair + 1, 2 * pair, -2);
  const Graph graph = GraphOf(2 * kPairs, std::move(edges));
  const DisjointCycles found = *FindDisjointCycles(graph, UINT32_MAX);
  EXPECT_EQ(found.cycles.size(), kPairs);
  EXPECT_LT(found.stats.edge_scans, 20ULL * graph.edge_count());
}

TEST(CycleSearches, StopWhenToldAndRefuseSimulators) {
  const Graph graph = GraphOf(1, {{0, 0, -1}});
  const SolveOptions cancelled;
  cancelled.stop.Cancel();
  EXPECT_TRUE(absl::IsCancelled(FindLeastMeanCycle(graph, cancelled).status()));
  EXPECT_TRUE(absl::IsCancelled(FindDisjointCycles(graph, 2, cancelled).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      FindLeastMeanCycle(graph, {.backend = BackendKind::kCongest}).status()));
}

TEST(CycleCertifier, NamesEachFlaw) {
  const Graph graph = GraphOf(3, {{0, 1, -2}, {1, 0, 1}, {1, 2, -5}, {2, 1, 1}, {2, 2, 0}});
  const std::vector first = {EdgeId{0}, EdgeId{1}};
  const std::vector second = {EdgeId{2}, EdgeId{3}};
  const Distances zeros(Buffer<int64_t>(3, 0));
  const auto flaw = [](const absl::Status& status) { return std::string{status.message()}; };

  CycleCertifier certifier(certify::Input(graph, {}));
  const MeanCycle best = *FindLeastMeanCycle(graph);
  EXPECT_THAT(flaw(certifier.CheckLeastMean(second, best.price)), "");
  EXPECT_THAT(flaw(certifier.CheckLeastMean(first, best.price)), HasSubstr("lower mean"));
  EXPECT_THAT(flaw(certifier.CheckLeastMean(second, {})), HasSubstr("0 prices"));
  EXPECT_THAT(flaw(certifier.CheckAcyclic(std::vector{PartId{0}, PartId{1}, PartId{2}})),
              HasSubstr("edge 1 (1 -> 0) does not lead forward"));
  EXPECT_THAT(flaw(certifier.CheckRest(zeros)), HasSubstr("stays negative"));
  EXPECT_THAT(flaw(certifier.CheckNextNegative(std::vector{EdgeId{9}})), HasSubstr("no edge 9"));
  EXPECT_THAT(flaw(certifier.CheckNextNegative(first)), "");
  EXPECT_THAT(flaw(certifier.CheckRest(zeros)), "");
  EXPECT_THAT(flaw(certifier.CheckNextNegative(second)), HasSubstr("two cycles share vertex 1"));
  EXPECT_THAT(flaw(certifier.CheckNextNegative(std::vector{EdgeId{4}})), HasSubstr("not negative"));
}

}  // namespace
}  // namespace negpath

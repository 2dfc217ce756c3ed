// The work that larger graphs take, by counts and not by the clock.
#include <utility>

#include "core/generate/generate.h"
#include "tests/core/ask/asking.h"

namespace negpath::test {
namespace {

uint64_t ScansFor(const NamedGraph& graph, const PathsRequest& request,
                  const SolveOptions& options = {}) {
  Stats stats;
  const Result result = Answered(graph, {request}, options, &stats);
  EXPECT_EQ(Verified(graph, result).status(), absl::OkStatus());
  return stats.edge_scans;
}

TEST(ScaleTest, ASearchStopsAtItsLastTarget) {
  const NamedGraph graph = Named(GraphOf(20'000, Chain(20'000, -1)));
  const Potential potential = {Answered(graph, {PotentialQuery{}}).findings.at(0).potentials};
  EXPECT_EQ(ScansFor(graph, {.sources = {"1"}, .targets = {"9", "5"}}, {.potential = &potential}),
            8);
}

TEST(ScaleTest, SourcesThatReachACycleCostOnlyTheirWayToIt) {
  const NamedGraph graph = Named(
      Generate({.family = "random", .vertices = 3000, .cycle = PlantedCycle::kShort}).value());
  const uint64_t two = ScansFor(graph, {.sources = {"1", "2"}});
  EXPECT_LT(ScansFor(graph, {.all_pairs = true}), two + 30 * 3000);
}

TEST(ScaleTest, AllPairsSkipTheEdgesThatEarlierSourcesShowedUseless) {
  const NamedGraph graph =
      Named(Generate({.family = "random", .vertices = 200, .edges_per_vertex = 60}).value());
  EXPECT_LT(ScansFor(graph, {.all_pairs = true}, {.threads = 1}),
            150 * uint64_t{graph.graph.edge_count()});
}

TEST(ScaleTest, ThousandsOfCyclesInARowTakeLinearWork) {
  constexpr uint32_t kVertices = 20'000;
  EdgeList edges = Chain(kVertices, -1);
  for (uint32_t v = 1; v < kVertices; v += 2) edges.Add(v, v - 1, 0);
  const NamedGraph graph = Named(GraphOf(kVertices, std::move(edges)));
  EXPECT_LT(ScansFor(graph, {.sources = {"1"}, .on_cycle = OnCycle::kMinusInfinity}),
            60 * kVertices);
}

TEST(ScaleTest, AHopLimitThatDoesNotBindCostsNoRounds) {
  const NamedGraph graph = Named(Generate({.family = "bad-fifo", .vertices = 6000}).value());
  EXPECT_LT(ScansFor(graph, {.sources = {"1"}, .max_hops = 1'000'000}),
            100 * graph.graph.edge_count());
}

TEST(ScaleTest, LargeGraphsGiveTheSameAnswersOnAnyThreads) {
  for (const PlantedCycle cycle : {PlantedCycle::kNone, PlantedCycle::kLong}) {
    const NamedGraph graph =
        Named(Generate({.family = "random", .vertices = 20'000, .cycle = cycle}).value());
    for (const Request& request : {Request{PathsRequest{.sources = {"1", "7", "3"}}},
                                   Request{PathsRequest{.sources = {"1"}, .targets = {"999"}}},
                                   Request{ScheduleRequest{"1"}}}) {
      EXPECT_TRUE(Spelled(Answered(graph, request, {.threads = 1})) ==
                  Spelled(Answered(graph, request, {.threads = 2})));
    }
  }
}

}  // namespace
}  // namespace negpath::test

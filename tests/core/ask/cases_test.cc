// Small graphs whose answers can be seen at a glance.
#include <limits>

#include "tests/core/ask/asking.h"

namespace negpath::test {
namespace {

using Kind = Finding::Kind;

Finding Only(const NamedGraph& graph, const Request& request) {
  Result result = Answered(graph, request);
  EXPECT_EQ(Verified(graph, result).status(), absl::OkStatus());
  EXPECT_EQ(result.findings.size(), 1);
  return result.findings.at(0);
}

Finding Drive(const NamedGraph& graph, const Battery& battery) {
  return Only(graph, {PathsRequest{.sources = {"s"}, .targets = {"t"}, .battery = battery}});
}

TEST(BatteryTest, AFullBatteryCannotStoreWhatTheHillGives) {
  const NamedGraph graph = Named({{"s", "hill", -4}, {"hill", "t", 10}, {"s", "t", 8}});
  const Finding full = Drive(graph, {"20"});
  EXPECT_EQ(EdgesOf(full.path), "2");
  EXPECT_EQ(full.path.back().charge, "12");
  const Finding half = Drive(graph, {"20", "10"});
  EXPECT_EQ(EdgesOf(half.path), "0 1");
  EXPECT_EQ(half.path.back().charge, "4");
}

TEST(BatteryTest, TheChargeMayReachZeroButNotPassIt) {
  const NamedGraph graph = Named({{"s", "pass", 9}, {"pass", "t", -8}});
  EXPECT_EQ(Drive(graph, {"9"}).path.back().charge, "8");
  EXPECT_EQ(Drive(graph, {"9", "8"}).kind, Kind::kNoPath);
}

TEST(BatteryTest, MayHaveMoreDecimalsThanTheGraph) {
  const NamedGraph graph = Named({{"s", "a", -5}, {"a", "t", 7}});
  const Result result =
      Answered(graph, {PathsRequest{.sources = {"s"}, .battery = {{"7.25", "7"}}}});
  EXPECT_EQ(result.header.scale, 2);
  EXPECT_EQ(Spelled(result.findings.at(0).distances), "0 -25 675");
  EXPECT_EQ(Drive(graph, {"7.25", "7"}).path.back().charge, "0.25");
}

TEST(BatteryTest, MayDwarfEveryWeight) {
  const NamedGraph graph = Named({{"s", "a", -5}, {"a", "t", 7}});
  EXPECT_EQ(Drive(graph, {"1e30"}).path.back().charge, "999999999999999999999999999993");
}

TEST(BatteryTest, ALoopThatMakesEnergyIsReportedUnlessHopsAreLimited) {
  const NamedGraph graph = Named({{"s", "s", -1}, {"s", "t", 3}});
  EXPECT_EQ(Drive(graph, {"5", "0"}).kind, Kind::kNegativeCycle);
  const PathsRequest limited = {
      .sources = {"s"}, .targets = {"t"}, .max_hops = 100, .battery = {{"5", "0"}}};
  EXPECT_EQ(Spelled(Only(graph, {limited}).path), "s>s>s>s>s>s>t");
}

TEST(PathsTest, TiesGoToFewerEdgesAndThenToTheFirst) {
  const NamedGraph graph = Named({{"s", "a", -1}, {"a", "t", 3}, {"s", "t", 2}, {"s", "t", 2}});
  EXPECT_EQ(EdgesOf(Only(graph, {PathsRequest{.sources = {"s"}, .targets = {"t"}}}).path), "2");
}

TEST(PathsTest, ThePathFromAVertexToItselfIsEmpty) {
  const Finding finding =
      Only(Named({{"s", "s", 0}}), {PathsRequest{.sources = {"s"}, .targets = {"s"}}});
  EXPECT_EQ(finding.kind, Kind::kPath);
  EXPECT_TRUE(finding.path.empty());
}

TEST(PathsTest, AReversedPathStillFollowsTheEdges) {
  const NamedGraph graph = Named({{"t", "a", 1}, {"a", "s", -2}});
  const PathsRequest request = {.sources = {"s"}, .targets = {"t"}, .reverse = true};
  EXPECT_EQ(Spelled(Only(graph, {request}).path), "t>a>s");
}

TEST(PathsTest, TheInfinitiesChangePlacesForLongestPaths) {
  const NamedGraph graph = Named({{"s", "u", 4}, {"s", "a", 1}, {"a", "a", 1}, {"x", "s", 0}});
  const PathsRequest request = {
      .sources = {"s"}, .longest = true, .on_cycle = OnCycle::kMinusInfinity};
  EXPECT_EQ(Spelled(Only(graph, {request}).distances), "0 4 inf -inf");
}

TEST(PathsTest, DistancesPassSixtyFourBits) {
  constexpr Weight kLeast = std::numeric_limits<Weight>::min();
  const NamedGraph graph = Named({{"s", "a", kLeast}, {"a", "a", kLeast}});
  EXPECT_EQ(Spelled(Only(graph, {PathsRequest{.sources = {"s"}, .max_hops = 4}}).distances),
            "0 -36893488147419103232");
}

TEST(PathsTest, EdgesAreKnownByTheirPositions) {
  NamedGraph graph = Named({{"s", "a", 2}, {"a", "s", 2}, {"a", "t", -1}});
  graph.origin.positions = {EdgeId{3}, EdgeId{3}, EdgeId{7}};
  EXPECT_EQ(EdgesOf(Only(graph, {PathsRequest{.sources = {"s"}, .targets = {"t"}}}).path), "3 7");
  EXPECT_THAT(Only(graph, {PathsRequest{.sources = {"t"}, .reverse = true}}).parent_edges,
              testing::ElementsAre(3, 7, kNoEdge));
}

TEST(PathsTest, AllPairsOfNoVerticesStillHaveAHeader) {
  const NamedGraph graph = Named(GraphOf(0, {}));
  const Result result = Answered(graph, {PathsRequest{.all_pairs = true}});
  EXPECT_TRUE(std::get<PathsRequest>(result.header.request.question).all_pairs);
  EXPECT_EQ(Verified(graph, result).status(), absl::OkStatus());
}

TEST(ScheduleTest, GivesEachVariableItsRange) {
  // 2 <= a - z <= 5, b - a >= 1, and c - z <= 9.
  const NamedGraph graph = Named({{"z", "a", 5}, {"a", "z", -2}, {"b", "a", -1}, {"z", "c", 9}});
  const Finding finding = Only(graph, {ScheduleRequest{"z"}});
  EXPECT_EQ(Spelled(finding.earliest), "0 2 3 -inf");
  EXPECT_EQ(Spelled(finding.distances), "0 5 inf 9");
}

TEST(ScheduleTest, FindsAConflictThatTheZeroHasNoPartIn) {
  const NamedGraph graph = Named({{"z", "a", 5}, {"x", "y", 1}, {"y", "x", -2}});
  EXPECT_EQ(Only(graph, {ScheduleRequest{"z"}}).cycle.size(), 2);
}

TEST(PotentialTest, SolvesConstraintsOnOneVariableAsWritten) {
  NamedGraph graph = Named({{"x", "0", -3}});
  graph.origin.meaning.constraints = true;
  EXPECT_EQ(Spelled(Only(graph, {PotentialQuery{}}).potentials), "3 0");
}

}  // namespace
}  // namespace negpath::test

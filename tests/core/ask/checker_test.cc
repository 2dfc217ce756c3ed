// The checkers accept no wrong result, however it was made.
#include <algorithm>
#include <memory>
#include <utility>

#include "core/certify/ball.h"
#include "tests/core/ask/asking.h"
#include "tests/core/ask/brute_force.h"

namespace negpath::test {
namespace {

using Kind = Finding::Kind;

auto IsFlaw(const char* words) { return IsError(absl::StatusCode::kFailedPrecondition, words); }

void Set(Distances& column, size_t index, Distance value) {
  Buffer<Distance> values(column.size());
  for (size_t v = 0; v < values.size(); ++v) values[v] = v == index ? value : column[v];
  column = Distances(std::move(values));
}

void MutateColumn(Distances& column, Random& random) {
  if (column.size() == 0) return;
  const size_t v = random.Below(column.size());
  const Distance near = std::clamp<Distance>(column[v], -1000, 1000) + random.Between(-2, 2);
  const std::vector<Distance> values = {
      near, near, kUnreachable, kMinusInfinity, kMinusInfinity - 1, kUnreachable - 1, INT64_MIN};
  Set(column, v, values[random.Below(values.size())]);
}

void MutateWalk(const NamedGraph& graph, std::vector<Step>& walk, Random& random) {
  const auto place = walk.begin() + static_cast<int>(random.Below(walk.size()));
  if (!walk.empty() && random.Below(2) == 0) {
    walk.erase(place);
  } else if (graph.graph.edge_count() > 0) {
    const auto edge = static_cast<EdgeId>(random.Below(graph.graph.edge_count()));
    walk.insert(place, {graph.names[graph.graph.tail(edge)], graph.names[graph.graph.head(edge)],
                        graph.graph.weight(edge), edge});
  }
}

void Mutate(const NamedGraph& graph, Finding& finding, Random& random) {
  const size_t v = random.Below(finding.parents.size());
  switch (random.Below(7)) {
    case 0:
      return MutateColumn(finding.distances, random);
    case 1:
      return MutateColumn(finding.potentials, random);
    case 2:
      return MutateWalk(graph, finding.path, random);
    case 3:
      return MutateWalk(graph, finding.cycle, random);
    case 4:
      finding.kind = static_cast<Kind>(random.Below(11));
      return;
    case 5:
      if (!finding.parents.empty()) finding.parents[v] = static_cast<VertexId>(random.Below(12));
      return;
    default:
      if (!finding.parents.empty()) finding.parent_edges[v] = static_cast<EdgeId>(random.Below(40));
  }
}

TEST(ResultCheckerTest, AcceptsAMutatedResultOnlyIfItIsStillRight) {
  int rejected = 0;
  for (int seed = 0; seed < 4000; ++seed) {
    Random random(seed);
    const NamedGraph graph = Named(RandomGraph({.max_vertices = 6}, random));
    PathsRequest request = RandomPathsRequest(graph, random);
    // A step may leave out its charge, which brute force would miss.
    if (!request.targets.empty()) request.battery.reset();
    Result result = Answered(graph, {request}, {.threads = 1});
    Finding& finding = result.findings[random.Below(result.findings.size())];
    for (uint64_t left = 1 + random.Below(3); left > 0; --left) Mutate(graph, finding, random);
    const absl::Status verdict = Verified(graph, result).status();
    if (verdict.ok()) {
      ASSERT_TRUE(AgreesWithBruteForce(graph, request, result)) << seed;
    } else {
      ASSERT_THAT(verdict, IsFlaw("")) << seed;
      ++rejected;
    }
  }
  EXPECT_GT(rejected, 1000);
}

TEST(ResultCheckerTest, AcceptsTheResultForAnotherGraphOnlyIfItIsRight) {
  int rejected = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed, 1);
    const NamedGraph graph = Named(RandomGraph({.max_vertices = 6}, random));
    const PathsRequest request = RandomPathsRequest(graph, random);
    EdgeList edges = graph.graph.edges();
    edges.Add(random.Below(graph.names.size()), random.Below(graph.names.size()),
              random.Between(-5, 5));
    const NamedGraph other = Named(GraphOf(graph.names.size(), std::move(edges)));
    const Result result = Answered(graph, {request}, {.threads = 1});
    if (!Verified(other, result).ok()) {
      ++rejected;
    } else if (!request.battery) {
      // With a battery, right distances do not show that no cycle lies out of range.
      ASSERT_TRUE(AgreesWithBruteForce(other, request, result)) << seed;
    }
  }
  EXPECT_GT(rejected, 300);
}

TEST(ResultCheckerTest, MissesNoSourceAndNoTarget) {
  const NamedGraph graph = Named({{"a", "b", -1}, {"b", "c", 2}});
  const Result whole = Answered(graph, {PathsRequest{.all_pairs = true, .targets = {"b", "c"}}});
  EXPECT_EQ(Verified(graph, whole).value(), "the shortest paths from 3 sources to 2 targets");
  for (int first = 0; first < 6; ++first) {
    for (int count = 1; first + count <= 6; ++count) {
      Result result = whole;
      result.findings.erase(result.findings.begin() + first,
                            result.findings.begin() + first + count);
      EXPECT_THAT(Verified(graph, result).status(), IsFlaw("")) << first << " " << count;
    }
  }
  Result longer = whole;
  longer.findings.push_back(whole.findings[0]);
  EXPECT_THAT(Verified(graph, longer).status(), IsFlaw("more answers"));
}

TEST(ResultCheckerTest, MinusInfinityNeedsANegativeCycleThatTheSourceReaches) {
  const PathsRequest request = {.sources = {"s"}, .on_cycle = OnCycle::kMinusInfinity};
  const auto claim = [&](const NamedGraph& graph) {
    Result result = Answered(graph, {request});
    Finding& finding = result.findings.at(0);
    Set(finding.distances, 1, kMinusInfinity);
    finding.parents[1] = VertexId{1};
    finding.parent_edges[1] = EdgeId{1};
    return Verified(graph, result).status();
  };
  EXPECT_EQ(claim(Named({{"s", "a", 1}, {"a", "a", -1}})), absl::OkStatus());
  EXPECT_THAT(claim(Named({{"s", "a", 1}, {"a", "a", 0}})), IsFlaw("gains nothing"));
  EXPECT_THAT(claim(Named({{"s", "s", 1}, {"a", "a", -1}})), IsFlaw("does not reach"));
}

TEST(ResultCheckerTest, TightEdgesAroundAZeroCycleProveNothing) {
  const NamedGraph graph = Named({{"s", "a", 5}, {"a", "a", 0}});
  Result result = Answered(graph, {PathsRequest{.sources = {"s"}}});
  Set(result.findings.at(0).distances, 1, 4);
  result.findings[0].parents[1] = VertexId{1};
  result.findings[0].parent_edges[1] = EdgeId{1};
  EXPECT_THAT(Verified(graph, result).status(), IsFlaw("run in a loop"));
}

TEST(ResultCheckerTest, HoldsTheResultToItsOwnQuestion) {
  const NamedGraph graph = Named({{"s", "a", 6}, {"a", "t", -5}, {"s", "t", 3}});
  const Result plain = Answered(graph, {PathsRequest{.sources = {"s"}, .targets = {"t"}}});
  const auto as = [&](const PathsRequest& request) {
    Result result = plain;
    result.header.request.question = request;
    return Verified(graph, result).status();
  };
  EXPECT_THAT(as({.max_hops = 1}), IsFlaw("more than 1 edges"));
  EXPECT_THAT(as({.battery = {{"5"}}}), IsFlaw("runs out on edge 0"));
  EXPECT_THAT(as({.longest = true}), IsFlaw("better distance"));
  EXPECT_THAT(as({.battery = {{"x"}}}), IsFlaw("cannot be asked"));
}

TEST(ResultCheckerTest, ChecksWhatAPathSaysOfItself) {
  const NamedGraph graph = Named({{"s", "t", 3}});
  const Result right =
      Answered(graph, {PathsRequest{.sources = {"s"}, .targets = {"t"}, .battery = {{"4.5"}}}});
  const auto after = [&](const auto& change) {
    Result result = right;
    change(result.findings.at(0));
    return Verified(graph, result).status();
  };
  EXPECT_THAT(after([](Finding& f) { f.path[0].charge = "2"; }), IsFlaw("charge after edge 0"));
  EXPECT_THAT(after([](Finding& f) { f.path[0].weight = 31; }), IsFlaw("another weight"));
  EXPECT_THAT(after([](Finding& f) { f.potentials = {}; }), IsFlaw("lacks its proof"));
}

TEST(ResultCheckerTest, RejectsEveryChangeToASchedule) {
  const NamedGraph graph = Named({{"z", "a", 5}, {"a", "z", -2}, {"x", "y", -1}});
  const Result right = Answered(graph, {ScheduleRequest{"z"}});
  for (Distances Finding::*column : {&Finding::distances, &Finding::earliest}) {
    for (size_t v = 0; v < 4; ++v) {
      for (const Distance value : {Distance{1}, Distance{7}, kMinusInfinity - 1}) {
        Result result = right;
        Set(result.findings.at(0).*column, v, value);
        EXPECT_THAT(Verified(graph, result).status(), IsFlaw("times")) << v;
      }
    }
  }
  const NamedGraph conflict = Named({{"z", "a", 5}, {"a", "z", -2}, {"x", "y", -1}, {"y", "x", 0}});
  EXPECT_THAT(Verified(conflict, right).status(), IsFlaw("stays negative"));
}

TEST(ResultCheckerTest, ProvesTheQuestionsWithOneAnswer) {
  const NamedGraph graph = Named({{"a", "b", 1}, {"b", "a", 1}, {"b", "c", 9}});
  for (const Request& request :
       {Request{PotentialQuery{}}, Request{DecompositionQuery{"4"}}, Request{ComponentsQuery{}}}) {
    Result result = Answered(graph, request);
    EXPECT_EQ(Verified(graph, result).status(), absl::OkStatus());
    Finding& finding = result.findings.at(0);
    std::ranges::fill(finding.parts, PartId{0});
    Set(finding.potentials, 0, -5);
    EXPECT_THAT(Verified(graph, result).status(), IsFlaw(""));
    result.findings.clear();
    EXPECT_THAT(Verified(graph, result).status(), IsFlaw("no answer"));
  }
}

TEST(ResultCheckerTest, AFlawIsNotForgotten) {
  const NamedGraph graph = Named({{"a", "b", 1}});
  const Result result = Answered(graph, {PotentialQuery{}});
  const std::unique_ptr<ResultChecker> checker = ResultChecker::For(graph);
  ASSERT_TRUE(checker->Begin(result.header).ok());
  EXPECT_FALSE(checker->Add({}).ok());
  EXPECT_FALSE(checker->Add(result.findings.at(0)).ok());
  EXPECT_FALSE(checker->Finish().ok());
}

TEST(BallBoundsTest, RejectsASearchThatStoppedTooSoon) {
  const Graph graph = GraphOf(3, {{0, 1, 2}, {0, 2, 5}, {2, 1, -4}});
  const Distances price(Buffer<int64_t>{0, -4, 0});
  certify::Input input(graph, {});
  certify::BallBounds bounds(input, {}, price);
  const VertexId source{0};
  const VertexId target{1};
  EXPECT_THAT(bounds.Start(source, {{{source, 0}, {target, 2}}, 5}), IsFlaw("beyond"));
  EXPECT_THAT(bounds.Start(source, {{{source, 0}, {target, 2}}, 6}), IsFlaw("better distance"));
  EXPECT_EQ(bounds.Start(source, {{{source, 0}, {target, 1}}, 5}), absl::OkStatus());
}

}  // namespace
}  // namespace negpath::test

#include "core/formats/numbers/builder.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/base/status_macros.h"
#include "core/formats/numbers/rounding.h"
#include "core/formats/numbers/walks.h"

namespace negpath {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const ReadOptions kRates = {.weights = WeightKind::kRate};

// The cycle 0 -> 1 -> ... -> 0 with these numbers.
absl::StatusOr<NamedGraph> Ring(const std::vector<std::string>& numbers,
                                const ReadOptions& options = {}) {
  GraphBuilder builder(options);
  NameTable names;
  for (uint32_t v = 0; v < numbers.size(); ++v) {
    names.Intern(std::to_string(v));
    NEGPATH_ASSIGN_OR_RETURN(const Number number, ParseNumber(numbers[v]));
    NEGPATH_RETURN_IF_ERROR(builder.Add(v, (v + 1) % numbers.size(), number));
  }
  return std::move(builder).Finish(VertexNames::Text(std::move(names)));
}

std::string RefusalOf(const std::vector<std::string>& numbers, const ReadOptions& options = {}) {
  return std::string{Ring(numbers, options).status().message()};
}

std::vector<EdgeId> AllEdges(const NamedGraph& graph) {
  std::vector<EdgeId> edges;
  edges.reserve(graph.graph.edge_count());
  for (uint32_t e = 0; e < graph.graph.edge_count(); ++e) edges.push_back(EdgeId{e});
  return edges;
}

Weight SumOf(const NamedGraph& graph) {
  const Buffer<Weight>& weights = graph.graph.edges().weights;
  return std::accumulate(weights.begin(), weights.end(), Weight{0});
}

std::string TotalOf(const NamedGraph& graph) {
  return DescribeWalk(graph, AllEdges(graph)).back().total;
}

TEST(GraphBuilder, KeepsDecimalsExactWhileOneScaleHoldsThem) {
  const NamedGraph graph = *Ring({"0.1", "0.2", "-0.3"});
  EXPECT_FALSE(graph.origin.meaning.rounded);
  EXPECT_EQ(graph.scale, 1);
  EXPECT_THAT(graph.graph.edges().weights, ElementsAre(1, 2, -3));
}

TEST(GraphBuilder, RoundsUpWhenNoScaleHoldsAllAndKeepsTheNumbers) {
  const NamedGraph graph = *Ring({"1000", "0.30000000000000004", "-1e-300", "-1000.3"});
  EXPECT_TRUE(graph.origin.meaning.rounded);
  EXPECT_EQ(graph.scale, 12);
  EXPECT_THAT(graph.graph.edges().weights,
              ElementsAre(1000'000000000000, 300000000001, 0, -1000'300000000000));
  EXPECT_EQ(NumberOf(graph, EdgeId{2}), "-1e-300");
  EXPECT_EQ(DescribeWalk(graph, AllEdges(graph))[1].total, "1000.30000000000000004");
  EXPECT_EQ(ExactSign(graph, AllEdges(graph)), 1);
  EXPECT_THAT(*NegatedWeights(graph),
              ElementsAre(-1000'000000000000, -300000000000, 1, 1000'300000000000));
}

TEST(GraphBuilder, KeepsAsManyPlacesAsFitUnlessToldOtherwise) {
  const std::vector<std::string> numbers = {"1e-20", "5e15"};
  EXPECT_EQ(Ring(numbers)->scale, 3);
  EXPECT_EQ(Ring(numbers, {.precision = 1})->scale, 1);
  EXPECT_THAT(RefusalOf(numbers, {.precision = 4}), HasSubstr("--precision 3 or less"));
  EXPECT_THAT(RefusalOf(numbers, {.precision = -1}), HasSubstr("from 0 to 38"));
}

TEST(GraphBuilder, RefusesWhatIsNoWeight) {
  EXPECT_THAT(RefusalOf({"NaN"}), HasSubstr("\"NaN\" is not a number"));
  EXPECT_THAT(RefusalOf({"1e308"}), HasSubstr("does not fit 64 bits"));
  EXPECT_THAT(RefusalOf({"1e-999999999"}), HasSubstr("the limit on an exponent"));
  EXPECT_THAT(RefusalOf({"0." + std::string(500, '7')}), HasSubstr("too many digits"));
  EXPECT_THAT(RefusalOf({"-2"}, kRates), HasSubstr("is negative"));
  EXPECT_THAT(RefusalOf({"1", "2"}, {.limits = {.max_edges = 1}}), HasSubstr("the limit of 1"));
}

TEST(GraphBuilder, LeavesOutInfiniteWeightsAndKeepsTheOthersPositions) {
  const NamedGraph graph = *Ring({"inf", "0", "-Infinity", "-1", "\u221e"});
  EXPECT_THAT(graph.origin.positions, ElementsAre(1, 3));
  EXPECT_EQ(graph.origin.position_count, 5);
  EXPECT_THAT(graph.origin.reading.warnings, ElementsAre(HasSubstr("3 weights are infinite")));
  EXPECT_EQ(FindEdge(graph, 3, VertexId{3}, VertexId{4}), EdgeId{1});
  EXPECT_EQ(FindEdge(graph, 2, VertexId{2}, VertexId{3}), std::nullopt);
}

TEST(GraphBuilder, GivesAnUndirectedRateItsInverseOnTheWayBack) {
  const NamedGraph graph = *Ring({"3", "0"}, {.undirected = true, .weights = WeightKind::kRate});
  EXPECT_THAT(graph.origin.positions, ElementsAre(0, 0));
  EXPECT_EQ(NumberOf(graph, EdgeId{1}), "1/3");
  EXPECT_EQ(TotalOf(graph), "1");
  EXPECT_EQ(DescribeWalk(graph, std::vector{EdgeId{1}})[0].total, "0." + std::string(40, '3'));
  EXPECT_GE(SumOf(graph), 0);
}

TEST(Rates, WhoseProductIsOneAreNeverNegative) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const int64_t twos = random.Between(0, 20);
    const auto fives = static_cast<int64_t>(std::pow(5, twos));
    const NamedGraph graph =
        *Ring({std::to_string(1 << twos), std::to_string(fives), "1e-" + std::to_string(twos)},
              {.weights = WeightKind::kRate, .precision = static_cast<int>(random.Between(0, 16))});
    EXPECT_THAT(SumOf(graph), testing::AllOf(testing::Ge(0), testing::Lt(3)));
    EXPECT_EQ(ExactSign(graph, AllEdges(graph)), 0);
  }
}

TEST(Rates, WeighTheirLogarithmRoundedUp) {
  // ln 2 = 0.693147180559945...
  EXPECT_THAT(Ring({"2", "0.5", "1"}, kRates)->graph.edges().weights,
              ElementsAre(-693147180559, 693147180560, 0));
}

TEST(Rates, MultiplyExactlyAndLoseTheirFee) {
  const NamedGraph graph = *Ring({"0.741", "1.366", "0.995"}, kRates);
  EXPECT_EQ(TotalOf(graph), "1.00714497");
  EXPECT_EQ(ExactSign(graph, AllEdges(graph)), -1);

  const NamedGraph dearer = *WithFee(graph, "1%");
  EXPECT_EQ(TotalOf(dearer), "0.97723175724603");
  EXPECT_EQ(ExactSign(dearer, AllEdges(dearer)), 1);
  EXPECT_GT(SumOf(dearer), 0);
  for (const char* fee : {"1", "100%", "-0.1", "free", "1e-38%"}) {
    EXPECT_THAT(std::string{WithFee(graph, fee).status().message()}, HasSubstr("the fee")) << fee;
  }
}

TEST(Rates, HaveAShortProductOnALongWalk) {
  const NamedGraph graph = *Ring(std::vector<std::string>(3000, "3e300"), kRates);
  // 3^3000 = 2.3108... * 10^1431.
  EXPECT_THAT(TotalOf(graph), testing::MatchesRegex(R"(2\.3108[0-9]{30,35}e901431)"));
  EXPECT_EQ(ExactSign(graph, AllEdges(graph)), -1);
}

TEST(GraphBuilder, NamesTheWeightThatForcesCoarseRounding) {
  EXPECT_THAT(Ring({"-0.25", "1e18"})->origin.reading.warnings,
              ElementsAre(HasSubstr("1000000000000000000 leaves the others 0 decimal places")));
  EXPECT_THAT(Ring({"0.30000000000000004", "1e9"})->origin.reading.warnings, ElementsAre());
}

}  // namespace
}  // namespace negpath

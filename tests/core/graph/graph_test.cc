#include "core/graph/graph.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/graph/distances.h"
#include "core/graph/vertex_names.h"

namespace negpath {
namespace {

TEST(Graph, RefusesAnEndOutOfRange) {
  EdgeList edges;
  edges.Add(0, 1, 5);
  edges.Add(1, 2, 5);
  EXPECT_EQ(
      Graph::Create(2, edges).status(),
      absl::InvalidArgumentError("edge 1 ends at vertex index 2, but there are only 2 vertices"));
}

TEST(Graph, RefusesRaggedColumnsAndTooManyVertices) {
  EdgeList edges;
  edges.Add(0, 0, 5);
  edges.weights.clear();
  EXPECT_TRUE(absl::IsInvalidArgument(Graph::Create(1, edges).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(Graph::Create(kMaxVertices + 1, {}).status()));
}

TEST(Graph, WeightBoundHoldsTheLeastInt64) {
  EdgeList edges;
  edges.Add(0, 0, INT64_MIN);
  EXPECT_EQ(ToString(Graph::Create(1, edges)->weight_bound()), "9223372036854775808");
  EXPECT_EQ(ToString(Graph::Create(0, {})->weight_bound()), "1");
}

TEST(Adjacency, ListsEachEdgeOnceInInputOrderInBothDirections) {
  // Enough edges for the sort to be split among threads.
  constexpr uint32_t kVertices = 300;
  Random random(3);
  EdgeList edges;
  for (int e = 0; e < 70'000; ++e) edges.Add(random.Below(kVertices), random.Below(kVertices), -e);

  for (const Direction direction : {Direction::kForward, Direction::kBackward}) {
    const bool forward = direction == Direction::kForward;
    const Adjacency adjacency(kVertices, edges, direction);
    std::vector<size_t> seen(kVertices);
    for (size_t e = 0; e < edges.size(); ++e) {
      const VertexId own = forward ? edges.tails[e] : edges.heads[e];
      ASSERT_LT(seen[own], adjacency[own].size());
      const Arc& arc = adjacency[own][seen[own]++];
      ASSERT_EQ(arc.edge, e);
      ASSERT_EQ(arc.other, forward ? edges.heads[e] : edges.tails[e]);
      ASSERT_EQ(arc.weight, edges.weights[e]);
    }
    EXPECT_EQ(adjacency.arcs().size(), edges.size());
  }
}

TEST(Distances, CompareByValueWhateverTheirWidth) {
  const Distances narrow(Buffer<int64_t>{-4, INT64_MAX});
  EXPECT_TRUE(narrow == Distances(Buffer<Distance>{-4, kUnreachable}));
  EXPECT_FALSE(narrow == Distances(Buffer<Distance>{-4, INT64_MAX}));
}

TEST(VertexNames, FindsANumberOnlyByItsOwnSpelling) {
  const VertexNames names = VertexNames::Numbered(3, 1);
  EXPECT_EQ(names[VertexId{2}], "3");
  EXPECT_EQ(names.Find("3"), VertexId{2});
  for (const char* other : {"0", "4", "03", "+3", "3 ", "", "-1", "4294967297"}) {
    EXPECT_EQ(names.Find(other), std::nullopt) << other;
  }
}

TEST(NameTable, KeepsNamesOfEveryLength) {
  NameTable table;
  for (uint32_t v = 0; v < 300; ++v) ASSERT_EQ(table.Intern(std::string(v, '\0')), v);
  for (uint32_t v = 0; v < 300; ++v) {
    EXPECT_EQ(table[VertexId{v}], std::string(v, '\0'));
    EXPECT_EQ(table.Find(std::string(v, '\0')), VertexId{v});
  }
}

// Among so many names some hashes are equal, and many buckets spill.
TEST(NameTable, FindsManyNamesAtOnceAlsoInACopy) {
  constexpr uint32_t kKnown = 390'000;
  std::vector<std::string> names;
  for (uint32_t v = 0; v < 2 * kKnown; ++v)
    names.push_back(std::string(v % 30, 'x') + std::to_string(v));
  NameTable first;
  for (uint32_t v = 0; v < 300'000; ++v) first.Intern(names[v]);
  NameTable table = first;
  for (uint32_t v = 0; v < kKnown; ++v) ASSERT_EQ(table.Intern(names[v]), v);

  std::vector<VertexId> found(names.size());
  table.FindAll(std::vector<std::string_view>(names.begin(), names.end()), found);
  for (uint32_t v = 0; v < names.size(); ++v)
    ASSERT_EQ(found[v], v < kKnown ? VertexId{v} : kNoVertex);
}

TEST(VertexNames, NumbersTextInOrderOfFirstAppearance) {
  NameTable table;
  for (int pass = 0; pass < 2; ++pass) {
    for (uint32_t v = 0; v < 5000; ++v) ASSERT_EQ(table.Intern("v" + std::to_string(v)), v);
  }
  const VertexNames names = VertexNames::Text(std::move(table));
  EXPECT_EQ(names.size(), 5000);
  EXPECT_EQ(names[VertexId{4321}], "v4321");
  EXPECT_EQ(names.Find("v17"), VertexId{17});
  EXPECT_EQ(names.Find("V17"), std::nullopt);
}

}  // namespace
}  // namespace negpath

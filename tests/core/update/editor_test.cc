// What edits mean in each kind of graph.
#include "core/formats/numbers/builder.h"
#include "tests/core/update/editing.h"

namespace negpath::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr char kTriangle[] = "from,to,weight\na,b,4\nb,c,-3\na,c,2\n";

TEST(Editor, KeepsPositionsAndNeverReusesOne) {
  GraphEditor editor(Read("from,to,weight\na,b,4\nb,c,inf\na,c,2\n"));
  EXPECT_THAT(
      Apply(editor, {Edit::Remove(2), Edit::Add("c", "d", "1"), Edit::Remove(3)}).added_edges,
      ElementsAre(3));
  GraphEditor copy(Now(editor));
  EXPECT_THAT(Apply(copy, {Edit::Add("d", "a", "7")}).added_edges, ElementsAre(4));
  EXPECT_THAT(Listing(Now(copy)), ElementsAre("0:a>b=4", "4:d>a=7"));
}

TEST(Editor, ABadEditIsNamedAndUndoesItsBatch) {
  const NamedGraph graph = Read(std::string(kTriangle) + "a,c,5\n");
  GraphEditor editor(graph);
  const std::vector<std::pair<Edit, const char*>> cases = {
      {Edit::Remove(0), "there is no edge 0; it was removed"},
      {Edit::Remove(UINT64_MAX), "there is no edge 18446744073709551615; all ids are below 5"},
      {Edit::Remove("c", "b"), R"(there is no edge from "c" to "b")"},
      {Edit::Remove("c", "z"), R"(there is no vertex "z")"},
      {Edit::Remove("a", "c"),
       R"(2 edges lead from "a" to "c"; name one by its id, such as 2 or 3)"},
      {Edit::Reweight(1, "1,5"), R"("1,5" is not a number)"},
      {Edit::Reweight(1, ""), "the weight is missing"},
      {Edit::Reweight(1, "inf"), R"("inf" would mean no edge)"},
      {Edit::Reweight(1, "1e19"), R"("1e19" does not fit 64 bits)"},
      {Edit::Add("", "a", "1"), "a vertex's name is empty"},
      {Edit::Add("\xff", "a", "1"), R"(the name "\xff" must be UTF-8)"},
      {Edit::Add("y", "z", "1"), "there would be more vertices than the limit of 5"},
      {Edit::Add("a", "b", "1"), "there would be more edges than the limit of 4"}};
  for (const auto& [bad, cause] : cases) {
    const std::vector<Edit> edits = {Edit::Remove(0), Edit::Add("c", "new", "0.5"), bad};
    EXPECT_THAT(editor.Apply(edits, {.max_vertices = 5, .max_edges = 4}),
                IsBadInput(absl::StrCat("edit 3: ", cause)));
    EXPECT_EQ(Listing(Now(editor)), Listing(graph));
    EXPECT_EQ(editor.shape().vertex_count, 3);
    EXPECT_EQ(editor.shape().scale, 0);
  }
}

TEST(Editor, VerticesStayNumberedWhileNewOnesAreTheNextNumbers) {
  GraphEditor editor(Read("p sp 2 1\na 1 2 5\n"));
  EXPECT_FALSE(Apply(editor, {Edit::Add("3", "4", "1")}).shape.labelled);
  EXPECT_TRUE(Apply(editor, {Edit::Add("4", "9", "1")}).shape.labelled);
  EXPECT_THAT(Listing(Now(editor)), ElementsAre("0:1>2=5", "1:3>4=1", "2:4>9=1"));
  editor.Undo();
  EXPECT_EQ(Now(editor).names.text(), nullptr);
}

TEST(Editor, DecimalsStayExactOnAFinerScale) {
  GraphEditor editor(Read("from,to,weight\na,b,1\nb,c,0.2\n"));
  const EditOutcome zero =
      Apply(editor, {Edit::Reweight(0, "0.105"), Edit::Add("c", "a", "-0.305")});
  EXPECT_THAT(zero.cycle, IsEmpty());
  EXPECT_EQ(zero.shape.scale, 3);
  const EditOutcome below =
      Apply(editor, {Edit::Reweight(1, "0.19999")}, {.refuse_negative_cycle = true});
  EXPECT_EQ(below.cycle.size(), 3);
  EXPECT_EQ(below.shape.scale, 5);
  EXPECT_EQ(editor.shape().scale, 3);
}

TEST(Editor, RoundsUpOnlyWhenNoExactScaleFits) {
  GraphEditor editor(Read(kTriangle));
  const EditOutcome outcome = Apply(editor, {Edit::Add("c", "a", "-1.0000000000000000000001")});
  EXPECT_TRUE(outcome.shape.meaning.rounded);
  EXPECT_THAT(outcome.cycle, IsEmpty());
  EXPECT_EQ(Apply(editor, {Edit::Reweight(2, "9e15")}).shape.scale, 3);
  EXPECT_THAT(Listing(Now(editor)), ElementsAre("0:a>b=4", "1:b>c=-3", "2:a>c=9000000000000000",
                                                "3:c>a=-1.0000000000000000000001"));
  EXPECT_EQ(Apply(editor, {Edit::Reweight(3, "-1.0015")}).cycle.back().total, "-0.0015");
}

TEST(Editor, TakesTheExtremeWeights) {
  GraphEditor editor(Read("from,to,weight\na,b,0\nb,c,0\nc,d,0\nd,a,0\n"));
  const std::string most = std::to_string(INT64_MAX);
  EXPECT_THAT(Apply(editor, {Edit::Reweight(0, "-" + most), Edit::Reweight(1, "-" + most),
                             Edit::Reweight(2, most), Edit::Reweight(3, most)})
                  .cycle,
              IsEmpty());
  EXPECT_EQ(Apply(editor, {Edit::Reweight(0, std::to_string(INT64_MIN))}).cycle.size(), 4);
}

TEST(Editor, FindsAnArbitrageOnlyWhereTheProductPassesOne) {
  GraphEditor editor(
      Read("from,to,rate\nA,B,2\nB,C,5\nC,A,0.09\n", {.weights = WeightKind::kRate}));
  EXPECT_THAT(Apply(editor, {Edit::Reweight("C", "A", "0.1")}).cycle, IsEmpty());
  EXPECT_EQ(Apply(editor, {Edit::Reweight("C", "A", "0.1001")}).cycle.back().total, "1.001");
  EXPECT_THAT(editor.Apply({{Edit::Reweight(0, "0")}}), IsBadInput("would mean no edge"));
  EXPECT_THAT(editor.Apply({{Edit::Reweight(0, "-2")}}), IsBadInput("is negative"));
}

TEST(Editor, ChangesBothWaysOfAnUndirectedEdge) {
  GraphEditor editor(Read("from,to,weight\na,b,4\nb,c,3\n", {.undirected = true}));
  Apply(editor, {Edit::Remove("b", "a"), Edit::Reweight(1, "2"), Edit::Add("c", "a", "1")});
  EXPECT_THAT(Listing(Now(editor)), ElementsAre("1:b>c=2", "1:c>b=2", "2:c>a=1", "2:a>c=1"));
  EXPECT_EQ(Apply(editor, {Edit::Reweight(2, "-1")}).cycle.size(), 2);
}

TEST(Editor, GivesTheWayBackOfAnUndirectedRateItsInverse) {
  GraphEditor editor(
      Read("from,to,rate\nA,B,3\n", {.undirected = true, .weights = WeightKind::kRate}));
  EXPECT_THAT(Apply(editor, {Edit::Reweight("B", "A", "7")}).cycle, IsEmpty());
  EXPECT_THAT(Listing(Now(editor)), ElementsAre("0:A>B=1/7", "0:B>A=7"));
}

TEST(Editor, TakesEachWayOfAnEqualityOnItsOwnAndSpellsEditedConstraints) {
  const ReadOptions options;
  GraphBuilder builder(options);
  builder.ReadConstraints();
  ASSERT_TRUE(builder.AddPair(0, 1, Number::Of({3}), Number::Of({-3})).ok());
  builder.SetLine(12, "1 - 0 = 3");
  GraphEditor editor(std::move(builder).Finish(VertexNames::Numbered(2, 0)).value());
  EXPECT_THAT(editor.Apply({{Edit::Reweight(0, "2")}}), IsBadInput("name one way by its ends"));

  const std::vector<Step> cycle = Apply(editor, {Edit::Reweight("0", "1", "2")}).cycle;
  ASSERT_EQ(cycle.size(), 2);
  EXPECT_EQ(absl::StrCat(cycle[0].line_number, ": ", cycle[0].line), "0: 1 - 0 <= 2");
  EXPECT_EQ(absl::StrCat(cycle[1].line_number, ": ", cycle[1].line), "12: 1 - 0 = 3");
  EXPECT_EQ(Apply(editor, {Edit::Remove(0)}).shape.edge_count, 0);
}

TEST(Editor, DoesNotTrustAGivenPotential) {
  const Potential wrong = {Distances(Buffer<Distance>{kUnreachable, 0})};
  GraphEditor editor(Read("from,to,weight\na,b,1\nb,a,-2\nb,c,1\n"), &wrong);
  EXPECT_EQ(Apply(editor, {Edit::Remove(2)}).cycle.size(), 2);
}

}  // namespace
}  // namespace negpath::test

// What a repair costs, and what its checker rejects.
#include "core/certify/certify.h"
#include "core/update/check.h"
#include "tests/core/update/editing.h"
#include "tests/support/random_graphs.h"

namespace negpath::test {
namespace {

constexpr uint32_t kChainVertices = 20'000;

// 0 -> 1 -> ..., with the potential 0 everywhere.
GraphEditor ChainEditor(Weight weight) {
  const Potential zero;
  return GraphEditor({GraphOf(kChainVertices, Chain(kChainVertices, weight)),
                      VertexNames::Numbered(kChainVertices, 0)},
                     &zero);
}

TEST(Repair, ScansOnlyTheEdgesOfVerticesThatItLowers) {
  GraphEditor editor = ChainEditor(10);
  const Stats stats = Apply(editor, {Edit::Reweight(100, "-25")}).stats;
  EXPECT_EQ(stats.algorithm, "repair");
  // The edge itself, and those of three vertices.
  EXPECT_EQ(stats.edge_scans, 4);
  EXPECT_EQ(Apply(editor, {Edit::Reweight(7, "11"), Edit::Remove(9)}).stats.edge_scans, 0);
}

TEST(Repair, GivesWayToAFullSolveWhenItSpreadsTooFar) {
  GraphEditor editor = ChainEditor(0);
  std::vector<Edit> edits;
  edits.reserve(500);
  for (uint64_t edge = 0; edge < 500; ++edge) edits.push_back(Edit::Reweight(edge, "-1"));
  const EditOutcome outcome = Apply(editor, edits);
  EXPECT_NE(outcome.stats.algorithm, "repair");
  // One repair after another would scan the chain 500 times.
  EXPECT_LT(outcome.stats.edge_scans, 50 * kChainVertices);
  const GraphEditor::Snapshot now = editor.TakeSnapshot().value();
  ASSERT_NE(now.potential, nullptr);
  EXPECT_TRUE(Certify(now.graph.graph, PotentialQuestion{}, *now.potential).ok());
}

TEST(Repair, StaysLocalWhileCyclesComeAndGo) {
  GraphEditor editor = ChainEditor(10);
  const std::vector<std::pair<Edit, size_t>> edits_and_lengths = {{Edit::Add("52", "50", "-21"), 3},
                                                                  {Edit::Reweight(900, "-1"), 3},
                                                                  {Edit::Add("8", "7", "-11"), 2},
                                                                  {Edit::Remove("7", "8"), 3},
                                                                  {Edit::Reweight(50, "11"), 0}};
  for (const auto& [edit, length] : edits_and_lengths) {
    const EditOutcome outcome = Apply(editor, {edit});
    EXPECT_EQ(outcome.cycle.size(), length);
    EXPECT_EQ(outcome.stats.algorithm, "repair");
    EXPECT_LT(outcome.stats.edge_scans, 20);
  }
}

TEST(Repair, ANewVertexLowersNoOther) {
  GraphEditor editor = ChainEditor(0);
  EXPECT_EQ(Apply(editor, {Edit::Add("start", "0", "-5")}).stats.edge_scans, 0);
}

TEST(Repair, PricesThatHaveDriftedAreSolvedAnew) {
  GraphEditor editor(Read("from,to,weight\na,b,1\nb,a,1\n"));
  const auto swing = [&](bool up) {
    Apply(editor, {Edit::Reweight(0, up ? "1" : "-1"), Edit::Reweight(1, up ? "-1" : "1")});
  };
  for (int i = 0; i < 40; ++i) swing(i % 2 == 0);
  EXPECT_EQ(editor.TakeSnapshot()->potential, nullptr);
  swing(true);
  EXPECT_NE(editor.TakeSnapshot()->potential, nullptr);
}

TEST(Repair, AStoppedBatchChangesNothing) {
  GraphEditor editor = ChainEditor(0);
  int polls = 0;
  const StopToken stop(StopToken::Clock::time_point::max(), [&] { return ++polls > 1; });
  const std::vector<Edit> edits = {Edit::Reweight(0, "-1")};
  EXPECT_TRUE(absl::IsCancelled(editor.Apply(edits, {.stop = stop}).status()));
  EXPECT_EQ(Listing(Now(editor))[0], "0:0>1=0");
  EXPECT_NE(editor.TakeSnapshot()->potential, nullptr);
}

TEST(RepairChecker, RejectsWhatLeavesAnEdgeViolated) {
  const update::EdgeTable edges(GraphOf(3, {{0, 1, -5}, {1, 2, 1}}));
  const auto accepts = [&](const std::vector<std::pair<uint32_t, int>>& amounts) {
    update::Prices prices = {Buffer<Distance>(3, 0), {true, false}};
    std::vector<update::PriceChange> changes;
    changes.reserve(amounts.size());
    for (const auto& [vertex, amount] : amounts) {
      changes.push_back({VertexId{vertex}, kNoEdge, amount});
    }
    return update::ApplyAndCheck(edges, EdgeId{0}, changes, prices).ok();
  };
  EXPECT_TRUE(accepts({{1, -5}, {2, -4}}));
  EXPECT_FALSE(accepts({}));
  EXPECT_FALSE(accepts({{1, -4}, {2, -4}}));
  EXPECT_FALSE(accepts({{1, -5}, {2, -3}}));
  EXPECT_FALSE(accepts({{0, 5}}));
  EXPECT_FALSE(accepts({{3, -1}}));
}

}  // namespace
}  // namespace negpath::test

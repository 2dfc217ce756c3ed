// Seeded edits, held against a plain list of edges and Floyd-Warshall.
#include <algorithm>
#include <map>
#include <set>

#include "core/base/random.h"
#include "core/certify/certify.h"
#include "core/formats/decimal.h"
#include "tests/core/update/editing.h"
#include "tests/support/models.h"
#include "tests/support/random_graphs.h"

namespace negpath::test {
namespace {

constexpr int kModelScale = 2;
constexpr Weight kModelUnit = 100;

struct EdgeModel {
  explicit EdgeModel(const Graph& graph) : vertex_count(graph.vertex_count()) {
    for (; next_position < graph.edge_count(); ++next_position) {
      const auto edge = static_cast<EdgeId>(next_position);
      edges[next_position] = {graph.tail(edge), graph.head(edge), kModelUnit * graph.weight(edge)};
    }
  }

  // Makes a random edit, and returns it.
  Edit Change(Random& random) {
    const Weight weight = kModelUnit * random.Between(-6, 30) +
                          (random.Below(40) == 0 ? random.Between(1, kModelUnit - 1) : 0);
    const std::string text = FormatDecimal(weight, kModelScale);
    if (edges.empty() || random.Below(3) == 0) {
      const auto tail = static_cast<uint32_t>(random.Below(std::min(vertex_count + 1, 14U)));
      vertex_count = std::max(vertex_count, tail + 1);
      const auto head = static_cast<uint32_t>(random.Below(vertex_count));
      edges[next_position++] = {tail, head, weight};
      tightened = true;
      return Edit::Add(std::to_string(tail), std::to_string(head), text);
    }
    const auto chosen = std::next(edges.begin(), random.Below(edges.size()));
    const uint64_t position = chosen->first;
    if (random.Below(2) == 0) {
      edges.erase(chosen);
      return Edit::Remove(position);
    }
    tightened = tightened || weight < chosen->second.weight;
    chosen->second.weight = weight;
    return Edit::Reweight(position, text);
  }

  bool HasCycle() const {
    EdgeList list;
    for (const auto& [position, edge] : edges) list.Add(edge.tail, edge.head, edge.weight);
    const Graph graph = GraphOf(vertex_count, std::move(list));
    return HasNegativeCycle(FloydWarshall(graph, WeightsOf(graph)));
  }

  std::vector<std::string> Listing() const {
    std::vector<std::string> lines;
    lines.reserve(edges.size());
    for (const auto& [position, edge] : edges) {
      lines.push_back(absl::StrCat(position, ":", edge.tail, ">", edge.head, "=",
                                   FormatDecimal(edge.weight, kModelScale)));
    }
    return lines;
  }

  void ExpectNegativeCycle(const EditOutcome& outcome) const {
    Distance total = 0;
    std::set<std::string> seen;
    std::string at = outcome.cycle.back().to;
    for (const Step& step : outcome.cycle) {
      const Edge& edge = edges.at(step.edge);
      EXPECT_EQ(step.from, std::exchange(at, step.to));
      EXPECT_EQ(step.from + ">" + step.to, absl::StrCat(edge.tail, ">", edge.head));
      EXPECT_TRUE(ToUnits({step.weight, outcome.shape.scale}, kModelScale) == edge.weight);
      EXPECT_TRUE(seen.insert(step.from).second);
      total += edge.weight;
    }
    EXPECT_TRUE(total < 0);
  }

  uint32_t vertex_count;
  std::map<uint64_t, Edge> edges;
  uint64_t next_position = 0;
  bool tightened = false;
};

TEST(SeededEdits, AgreeWithFloydWarshall) {
  std::map<std::string, int> seen;
  for (uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Weights weights = seed % 3 == 0 ? Weights::kAny : Weights::kNoNegativeCycle;
    const Graph first = RandomGraph({.max_vertices = 8, .weights = weights}, random);
    EdgeModel model(first);
    GraphEditor editor({first, VertexNames::Numbered(first.vertex_count(), 0)});
    bool had_cycle = model.HasCycle();
    for (int round = 0; round < 40; ++round) {
      EdgeModel edited = model;
      edited.tightened = false;
      std::vector<Edit> edits(1 + random.Below(3));
      for (Edit& edit : edits) edit = edited.Change(random);
      if (random.Below(8) == 0) {
        ASSERT_TRUE(editor.Replay(edits).ok());
        model = edited;
        continue;
      }

      const bool refuse = random.Below(4) != 0;
      const EditOutcome outcome =
          Apply(editor, edits, {.refuse_negative_cycle = refuse, .threads = 1});
      const bool has_cycle = edited.HasCycle();
      ASSERT_EQ(!outcome.cycle.empty(), has_cycle);
      if (has_cycle) edited.ExpectNegativeCycle(outcome);
      ASSERT_EQ(outcome.refused, refuse && has_cycle && edited.tightened);
      if (random.Below(8) == 0) {
        editor.Undo();
      } else if (!outcome.refused) {
        model = edited;
      }
      ++seen[outcome.refused ? "refused" : has_cycle ? "cycle" : had_cycle ? "opened" : "none"];
      if (outcome.stats.algorithm == "repair" && outcome.stats.edge_scans > 1) ++seen["repaired"];
      had_cycle = model.HasCycle();

      if (random.Below(3) != 0) continue;
      const GraphEditor::Snapshot now = editor.TakeSnapshot().value();
      ASSERT_EQ(Listing(now.graph), model.Listing());
      ASSERT_EQ(now.graph.graph.vertex_count(), model.vertex_count);
      if (now.potential == nullptr) continue;
      ++seen["potential"];
      ASSERT_TRUE(Certify(now.graph.graph, PotentialQuestion{}, *now.potential).ok());
    }
  }
  for (const char* kind : {"refused", "cycle", "opened", "none", "repaired", "potential"}) {
    EXPECT_GE(seen[kind], 30) << kind;
  }
}

}  // namespace
}  // namespace negpath::test

// One graph, written in every format and spelling and saved in every way, reads back the same.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "core/formats/decimal.h"
#include "tests/core/formats/documents/reading.h"
#include "tests/core/formats/documents/savings.h"
#include "tests/core/formats/documents/writings.h"

namespace negpath::test {

void PrintTo(const Writing& writing, std::ostream* out) { *out << writing.name; }

namespace {

// A path through all vertices, then random edges. Where a row gives both ways, it leads downwards.
Sample MakeSample(size_t vertices, size_t edges, bool numbered, WayBack way_back, uint64_t seed) {
  Random random(seed);
  Sample sample;
  for (size_t v = 0; v < vertices; ++v) {
    const std::string sparse = std::to_string(random.Next());
    const std::string names[] = {absl::StrCat("Zürich_", v), sparse, absl::StrCat("v", v)};
    sample.names.push_back(numbered ? std::to_string(v + 1) : names[v % 3]);
  }
  std::set<std::pair<size_t, size_t>> taken;
  while (sample.edges.size() < edges) {
    const size_t next = sample.edges.size() + 1;
    const size_t from = next < vertices ? next : random.Below(vertices);
    const size_t to = next < vertices ? next - 1 : random.Below(vertices);
    if (from == to || (way_back != WayBack::kNone && from < to)) continue;
    if (!taken.emplace(from, to).second) continue;
    const int64_t weight = random.Between(way_back == WayBack::kAtAsk ? 1 : -300, 300);
    sample.edges.push_back({from, to, numbered ? weight * 100 : weight});
  }
  return sample;
}

std::vector<std::string> ExpectedEdges(const Sample& sample, WayBack way_back) {
  std::vector<std::string> edges;
  for (const auto& [from, to, weight] : sample.edges) {
    edges.push_back(sample.names[from] + ">" + sample.names[to] + " " + FormatDecimal(weight, 2));
    if (way_back == WayBack::kNone) continue;
    const std::string back = way_back == WayBack::kAtAsk
                                 ? "1/" + FormatDecimal(weight + kSpreadHundredths, 2)
                                 : FormatDecimal(way_back == WayBack::kSame ? weight : -weight, 2);
    edges.push_back(sample.names[to] + ">" + sample.names[from] + " " + back);
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

class RoundTrip : public ::testing::TestWithParam<Writing> {
 protected:
  static void Check(size_t vertices, size_t edges, bool numbered, const Saving& saving,
                    uint64_t seed) {
    SCOPED_TRACE(absl::StrCat(saving.name, ", seed ", seed, numbered ? ", numbered" : ""));
    const Writing& writing = GetParam();
    const Sample sample = MakeSample(vertices, edges, numbered, writing.way_back, seed);
    Random random(seed, 1);
    const std::string text = writing.write(sample, Pen(random, numbered, saving.unicode));
    const absl::StatusOr<NamedGraph> graph =
        ReadInPieces(saving.save(text), writing.options, random);
    ASSERT_TRUE(graph.ok()) << graph.status() << "\n" << text.substr(0, 300);
    std::vector<std::string> read = absl::StrSplit(ListEdges(*graph), ", ");
    std::sort(read.begin(), read.end());
    ASSERT_EQ(read, ExpectedEdges(sample, writing.way_back)) << text.substr(0, 300);
    EXPECT_EQ(graph->names.size(), vertices);
  }
};

TEST_P(RoundTrip, ReadsBackHoweverItIsSaved) {
  uint64_t seed = 0;
  for (const Saving& saving : AllSavings()) {
    ASSERT_NO_FATAL_FAILURE(Check(9, 24, true, saving, ++seed));
    if (GetParam().numbered) continue;
    ASSERT_NO_FATAL_FAILURE(Check(9, 24, false, saving, ++seed));
  }
}

// The reader holds back a file's head, so only a longer file reaches a parser in pieces.
TEST_P(RoundTrip, ReadsBackALongFile) {
  const std::vector<Saving> savings = AllSavings();
  const uint64_t seed = GetParam().name.size();
  Check(150, 8000, GetParam().numbered, savings[seed % savings.size()], seed);
}

INSTANTIATE_TEST_SUITE_P(Every, RoundTrip, ::testing::ValuesIn(AllWritings()),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace negpath::test

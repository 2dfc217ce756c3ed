#include "core/formats/writer.h"

#include <gtest/gtest.h>

#include <sstream>
#include <string>

#include "core/formats/reader.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr std::string_view kFile = "from,to,weight\ns,a,1.5\na,b,-0.25\nb,a,-10\nx,s,1\n";

std::string Print(Answer answer, OutputFormat format, std::string_view file = kFile) {
  std::ostringstream out;
  WriteReport(MakeReport(ReadGraph(file).value(), std::move(answer), {}), format, out);
  return out.str();
}

ShortestPathTree Tree() {
  return {VertexId{0},
          Distances(Buffer<int64_t>{0, 150, 125, INT64_MAX}),
          {kNoEdge, EdgeId{0}, EdgeId{1}, kNoEdge}};
}

NegativeCycle Cycle() { return {{EdgeId{1}, EdgeId{2}}, VertexId{0}, {EdgeId{0}}}; }

TEST(WriteReport, PrintsDistancesInTheInputsTerms) {
  EXPECT_EQ(Print(Tree(), OutputFormat::kCsv),
            "vertex,distance,parent,edge\ns,0,,\na,1.5,s,0\nb,1.25,a,1\nx,inf,,\n");
  EXPECT_EQ(Print(Tree(), OutputFormat::kJson),
            R"({"kind": "distances", "source": "s", "distances": [
  {"vertex": "s", "distance": 0, "parent": null, "edge": null},
  {"vertex": "a", "distance": 1.5, "parent": "s", "edge": 0},
  {"vertex": "b", "distance": 1.25, "parent": "a", "edge": 1},
  {"vertex": "x", "distance": "inf", "parent": null, "edge": null}
]}
)");
}

TEST(WriteReport, AlignsACycleWithItsRunningTotal) {
  EXPECT_EQ(Print(Cycle(), OutputFormat::kTable),
            "from  to  weight  edge   total\n"
            "a     b    -0.25     1   -0.25\n"
            "b     a      -10     2  -10.25\n");
}

TEST(WriteReport, GivesThePathToACycleInJson) {
  EXPECT_EQ(Print(Cycle(), OutputFormat::kJson),
            R"({"kind": "negative_cycle", "source": "s", "cycle": [
  {"from": "a", "to": "b", "weight": -0.25, "edge": 1, "total": -0.25},
  {"from": "b", "to": "a", "weight": -10, "edge": 2, "total": -10.25}
], "path": [
  {"from": "s", "to": "a", "weight": 1.5, "edge": 0, "total": 1.5}
]}
)");
}

TEST(WriteReport, PrintsNumbersBeyondInt64AndNumberedVerticesAsStrings) {
  const Potential potential = {Distances(Buffer<Distance>{Distance{INT64_MIN} * 2})};
  EXPECT_EQ(Print(potential, OutputFormat::kJson, "p sp 1 0"),
            R"({"kind": "potential", "potentials": [
  {"vertex": "1", "potential": -18446744073709551616}
]}
)");
}

TEST(WriteReport, PrintsAHeaderEvenWithNoRows) {
  EXPECT_EQ(Print(Components{}, OutputFormat::kCsv, "p sp 0 0"), "vertex,part\n");
  EXPECT_EQ(Print(Components{}, OutputFormat::kJson, "p sp 0 0"),
            "{\"kind\": \"components\", \"parts\": []}\n");
}

TEST(WriteStats, ListsASimulatorsCountsOnlyWhenItRan) {
  const auto has = [](const Stats& stats, const char* text) {
    std::ostringstream out;
    WriteStats(stats, out);
    return out.str().find(text) != std::string::npos;
  };
  const Stats congest = {.congest = {{.bellman_ford_rounds = 4, .phases = {{"ldd", 1, 2, 3}}}}};
  EXPECT_TRUE(has(congest, R"("bellman_ford_rounds": 4,)"));
  EXPECT_TRUE(has(congest, R"({"phase": "ldd", "rounds": 1, "messages": 2, "bits": 3})"));
  EXPECT_FALSE(has(congest, "queries"));
  EXPECT_TRUE(has({.quantum = {{.queries = UINT64_MAX}}}, R"("queries": 18446744073709551615,)"));
}

TEST(Text, StaysTextInASpreadsheet) {
  EXPECT_EQ(CsvField("=1+1"), "'=1+1");
  EXPECT_EQ(CsvField("-2+3"), "'-2+3");
  EXPECT_EQ(CsvField(" @sum"), "\"' @sum\"");
  EXPECT_EQ(CsvField("'s"), "''s");
  EXPECT_EQ(CsvField("a;=1"), "\"a;=1\"");
  EXPECT_EQ(CsvField("say \"hi\",\n"), "\"say \"\"hi\"\",\n\"");
  EXPECT_EQ(CsvField("-23"), "-23");
  EXPECT_EQ(CsvField("a-b"), "a-b");
}

TEST(Text, StaysTextInJsonAndOnATerminal) {
  EXPECT_EQ(JsonString("é\"\\\n\x1b\xff"), R"("é\"\\\u000a\u001b\ufffd")");
  EXPECT_EQ(Printable("é\x1b[2J\u009b\u2028\xff"), R"(é\x1b[2J\u009b\u2028\xff)");
  EXPECT_EQ(Quote(std::string(61, 'x')), '"' + std::string(60, 'x') + "...\"");
}

TEST(Text, OnlyWellFormedUtf8IsUtf8) {
  EXPECT_TRUE(IsUtf8("aé€\U0001f600"));
  for (const char* text : {"\x80", "\xc3", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
    EXPECT_FALSE(IsUtf8(text)) << Printable(text);
  }
}

}  // namespace
}  // namespace negpath

#include "core/formats/result_writer.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "core/formats/output/summary.h"
#include "core/formats/reader.h"

namespace negpath {
namespace {

using ::testing::HasSubstr;
using Kind = Finding::Kind;

std::string Written(const ResultHeader& header, const std::vector<Finding>& findings,
                    OutputFormat format, const NamedGraph* backdrop = nullptr) {
  std::ostringstream out;
  const auto writer = ResultWriter::For(format, out, backdrop);
  EXPECT_TRUE(writer->Begin(header).ok());
  for (const Finding& finding : findings) EXPECT_TRUE(writer->Add(finding).ok());
  EXPECT_TRUE(writer->Finish().ok());
  return out.str();
}

ResultHeader TwoSources() {
  return {.source_count = 2, .vertex_count = 2, .names = VertexNames::Numbered(2, 1)};
}

Finding DistancesFrom(const char* source, Distance first, Distance second) {
  return {.source = source, .distances = Distances(Buffer<Distance>{first, second})};
}

Finding CycleOf(std::vector<Step> steps) {
  return {.kind = Kind::kNegativeCycle, .cycle = std::move(steps)};
}

ResultHeader RateCycles() {
  return {.request = {CyclesRequest{}},
          .scale = 2,
          .meaning = {.weights = WeightKind::kRate, .rounded = true}};
}

TEST(ResultWriter, PrintsEachFindingBeforeTheNextIsKnown) {
  for (const OutputFormat format :
       {OutputFormat::kTable, OutputFormat::kCsv, OutputFormat::kJson, OutputFormat::kDot}) {
    std::ostringstream out;
    const auto writer = ResultWriter::For(format, out);
    ASSERT_TRUE(writer->Begin(TwoSources()).ok());
    ASSERT_TRUE(writer->Add(DistancesFrom("1", 0, 77)).ok());
    EXPECT_THAT(out.str(), HasSubstr("77"));
    out.setstate(std::ios::badbit);
    EXPECT_FALSE(writer->Add(DistancesFrom("2", 5, 0)).ok());
  }
}

TEST(ResultWriter, GivesCsvOneHeaderAndATableOneForEachFinding) {
  const std::vector<Finding> findings = {DistancesFrom("1", 0, kUnreachable),
                                         DistancesFrom("2", kMinusInfinity, 0)};
  EXPECT_EQ(Written(TwoSources(), findings, OutputFormat::kCsv),
            "source,vertex,distance,parent,edge\n1,1,0,,\n1,2,inf,,\n2,1,-inf,,\n2,2,0,,\n");
  EXPECT_EQ(Written(TwoSources(), findings, OutputFormat::kTable),
            "source  vertex  distance  parent  edge\n"
            "1       1              0\n"
            "1       2            inf\n"
            "\n"
            "source  vertex  distance  parent  edge\n"
            "2       1           -inf\n"
            "2       2              0\n");
}

TEST(ResultWriter, ListsSeveralFindingsUnderTheirQuestion) {
  const ResultHeader header = {
      .request = {PathsRequest{.max_hops = 3}}, .source_count = 1, .target_count = 2};
  EXPECT_EQ(Written(header,
                    {{.kind = Kind::kNoPath, .source = "s", .target = "x"},
                     {.kind = Kind::kPath, .source = "s", .target = "s"}},
                    OutputFormat::kJson),
            R"({"kind": "results", "question": {"command": "solve", "targets": 2, "max_hops": 3})"
            R"(, "results": [
{"kind": "no_path", "source": "s", "target": "x"}
,{"kind": "path", "source": "s", "target": "s", "path": []}
]}
)");
}

TEST(ResultWriter, KeepsEveryDigitOfAProductExceptInATable) {
  const std::string product = "1.234567890123456789012345";
  const Finding cycle = CycleOf({{"a", "a", -21, EdgeId{0}, "1/0.81", product}});
  EXPECT_THAT(Written(RateCycles(), {cycle}, OutputFormat::kCsv),
              HasSubstr("a,a,1/0.81,0," + product + "\n"));
  EXPECT_THAT(Written(RateCycles(), {cycle}, OutputFormat::kJson),
              HasSubstr(R"("weight": "1/0.81", "edge": 0, "total": )" + product + "}"));
  EXPECT_THAT(Written(RateCycles(), {cycle}, OutputFormat::kTable),
              HasSubstr("  1.23456789012345...\n"));
}

TEST(ResultWriter, QuotesANumberWithAHugeExponentOnlyInJson) {
  const Finding cycle = CycleOf({{"a", "a", 0, EdgeId{0}, "-1e-400", "-1e-50"}});
  EXPECT_THAT(Written({}, {cycle}, OutputFormat::kCsv), HasSubstr("a,a,-1e-400,0,-1e-50\n"));
  EXPECT_THAT(Written({}, {cycle}, OutputFormat::kJson),
              HasSubstr(R"("weight": "-1e-400", "edge": 0, "total": -1e-50})"));
}

TEST(ResultWriter, AlignsNamesByTheirWidthInATerminal) {
  const Finding cycle = CycleOf({{"\u6771\u4eac", "e\u0301", -1, EdgeId{0}}});
  EXPECT_EQ(Written({}, {cycle}, OutputFormat::kTable),
            "from  to  weight  edge  total\n"
            "\u6771\u4eac  e\u0301       -1     0     -1\n");
}

TEST(Cell, DigitsAreANumberOnlyInJsonsGrammar) {
  for (const char* number : {"0", "-1.5", "2e-30", "1.5E+9", "1e400"})
    EXPECT_EQ(Cell::Digits(number).kind, Cell::Kind::kDigits) << number;
  for (const char* text : {"", "-", "01", "1.", ".5", "+1", "1e", "1/2", "=1+1", "1,2"})
    EXPECT_EQ(Cell::Digits(text).kind, Cell::Kind::kText) << text;
}

TEST(ResultWriter, UsersTextStaysTextInEveryColumn) {
  const ResultHeader header = {
      .source_count = 2, .target_count = 2, .meaning = {.constraints = true}};
  const Finding path = {.kind = Kind::kPath,
                        .source = "=1+1",
                        .target = "@t",
                        .path = {{.from = "=1+1",
                                  .to = "%\\\"&\x1b",
                                  .edge = EdgeId{0},
                                  .line = "-a + b <= 0",
                                  .line_number = 4}}};
  EXPECT_THAT(Written(header, {path}, OutputFormat::kCsv),
              HasSubstr("\n'=1+1,'@t,'=1+1,\"%\\\"\"&\x1b\",0,0,0,4,'-a + b <= 0\n"));
  EXPECT_THAT(Written(header, {path}, OutputFormat::kDot),
              HasSubstr(R"("=1+1" -> "&#37;\\\"&amp;\x1b" [label="-a + b <= 0")"));
  for (const OutputFormat format : {OutputFormat::kTable, OutputFormat::kJson})
    EXPECT_EQ(Written(header, {path}, format).find('\x1b'), std::string::npos);
}

TEST(ResultWriter, MarksOnlyTheRightOneOfParallelEdges) {
  const NamedGraph graph = ReadGraph("u,v,w\na,b,5\na,b,-2\nb,a,1\n").value();
  const Finding cycle = CycleOf({{"a", "b", -2, EdgeId{1}}, {"b", "a", 1, EdgeId{2}}});
  EXPECT_EQ(Written({}, {cycle}, OutputFormat::kDot, &graph), R"(digraph negpath {
  rankdir=LR;
  "a";
  "b";
  "a" -> "b" [label="5", color=gray60, fontcolor=gray40, tooltip="edge 0"];
  "a" -> "b" [label="-2", color=red, fontcolor=red, penwidth=2, tooltip="edge 1"];
  "b" -> "a" [label="1", color=red, fontcolor=red, penwidth=2, tooltip="edge 2"];
}
)");
}

TEST(ResultWriter, DrawsAReverseTreeAlongTheInputsEdges) {
  ResultHeader header = TwoSources();
  header.request = {PathsRequest{.reverse = true}};
  Finding tree = DistancesFrom("1", 0, 3);
  tree.parents = {kNoVertex, VertexId{0}};
  tree.parent_edges = {kNoEdge, EdgeId{0}};
  EXPECT_THAT(Written(header, {tree}, OutputFormat::kDot), HasSubstr(R"("2" -> "1" [color=blue)"));
}

TEST(Summarize, FollowsTheDirectionOfTheQuestion) {
  const ResultHeader header = {.request = {PathsRequest{.longest = true, .reverse = true}}};
  EXPECT_EQ(Summarize(header, {.kind = Kind::kNoPath, .source = "s", .target = "t"}, 0),
            R"(there is no path from "t" to "s")");
  Finding cycle = CycleOf({{"a", "a", 2, EdgeId{0}}});
  cycle.source = "s";
  EXPECT_EQ(Summarize(header, cycle, 0),
            R"("s" is reached from a positive cycle of 1 edge, with a total of 2)");
}

}  // namespace
}  // namespace negpath

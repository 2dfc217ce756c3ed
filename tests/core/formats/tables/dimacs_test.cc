#include <sstream>

#include "core/formats/writer.h"
#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(Dimacs, ReadsTheSameGraphHoweverItWasSaved) {
  for (const char* file : {
           "p sp 3 2\na 1 2 5\na 2 3 -7\n",
           "p sp 3 2\na 1 2 5\na 2 3 -7",
           "\ufeffc one, two\r\np sp 3 2\r\na 1 2 5\r\nc\r\n\r\na 2 3 -7\r\n\r\n",
           "p sp 3 2\ra 1 2 5\ra 2 3 -7\r",
           "# note\n P  SP 3 2 \n\tA\t1\t2\t+5\t\n a 02 3 \u22127\n",
           "p circuit-12 3 2\na 1 2 5 10\na 2 3 -7 0.5\n",
       }) {
    EXPECT_EQ(Read(file), "1>2:5 2>3:-7") << file;
  }
}

TEST(Dimacs, KeepsIsolatedVerticesLoopsAndParallelEdges) {
  EXPECT_EQ(ReadGraph("p sp 7 0\n")->names.size(), 7);
  EXPECT_EQ(ReadGraph("p sp 0 0\n")->names.size(), 0);
  EXPECT_EQ(Read("p sp 1 2\na 1 1 0\na 1 1 0\n"), "1>1:0 1>1:0");
}

TEST(Dimacs, TakesBothEndsOfInt64AndNothingBeyond) {
  EXPECT_EQ(Read("p sp 1 2\na 1 1 -9223372036854775808\na 1 1 9223372036854775807\n"),
            "1>1:-9223372036854775808 1>1:9223372036854775807");
  for (const std::string weight :
       {"9223372036854775808", "-9223372036854775809", "18446744073709551617"}) {
    EXPECT_EQ(Read(absl::StrCat("p sp 1 1\na 1 1 ", weight)),
              absl::StrCat("line 2: the weight ", weight, " does not fit 64 bits"));
  }
}

TEST(Dimacs, NamesTheLineAndCauseOfABadArc) {
  const auto read = [](const std::string& arc) { return Read("p sp 3 2\na 1 2 5\n" + arc); };
  EXPECT_EQ(read("a 2 4 1"), "line 3: vertex 4 is out of range; the problem line allows 1 to 3");
  EXPECT_EQ(read("a 0 1 1"), "line 3: vertex 0 is out of range; the problem line allows 1 to 3");
  EXPECT_EQ(read("a 2 3 1x"), "line 3: the weight \"1x\" is not a number");
  EXPECT_EQ(read("a 2 3.0 1"), "line 3: the head \"3.0\" is not an integer, as DIMACS requires");
  EXPECT_EQ(read("a 2 3"), "line 3: the weight is missing");
  EXPECT_EQ(read("a 2 3 1 000"), "line 3: this arc has 4 columns, but the first arc has 3");
  EXPECT_EQ(read("e 2 3"), "line 3: expected an arc, a TAIL HEAD WEIGHT, but found \"e 2 3\"");
  EXPECT_EQ(read("p sp 3 2"), "line 3: there is a second problem line");
  EXPECT_EQ(read("c\n"),
            "line 3: the file ends after 1 of the 2 arcs that the problem line promises; is it "
            "truncated?");
}

TEST(Dimacs, RefusesABadProblemLine) {
  EXPECT_EQ(Read("a 1 2 3\n"),
            "line 1: expected the problem line, p sp VERTICES ARCS, but found \"a 1 2 3\"");
  EXPECT_EQ(Read("c nothing\n"), "the problem line, p sp VERTICES ARCS, is missing");
  EXPECT_EQ(Read("p sp -1 0\n"), "line 1: the number of vertices is negative");
  EXPECT_EQ(Read("p min 2 1\na 1 2 0 9 4\n"),
            "line 1: the problem is \"min\", not shortest paths (\"sp\")");
}

TEST(Dimacs, SpendsNothingOnWhatAHeaderMerelyClaims) {
  EXPECT_EQ(Read("p sp 1000000000000 1\n"),
            "line 1: the number of vertices is 1000000000000; the limit is 536870912");
  EXPECT_TRUE(Read("p sp 500000000 4000000000\na 1 2 3\n").ends_with("is it truncated?"));
  EXPECT_EQ(Read("p sp 2 3\n", {.limits = {.max_edges = 2}}),
            "line 1: the number of arcs is 3; the limit is 2");
}

TEST(Dimacs, ReportsTheFirstErrorOfALargeFileOnAnyNumberOfThreads) {
  const std::string arcs = Repeat("a 1 2 3\n", 40'000);
  for (const int threads : {1, 2}) {
    EXPECT_EQ(
        Read(absl::StrCat("p sp 2 90000\n", arcs, "a 1 2 x\n", arcs, "y\n"), {.threads = threads}),
        "line 40002: the weight \"x\" is not a number");
    EXPECT_EQ(Read(absl::StrCat("p sp 2 30000\n", arcs, "y\n"), {.threads = threads}),
              "line 30002: there are more arcs than the 30000 that the problem line promises");
  }
}

TEST(Dimacs, ReadsBackWhatWasWrittenWhereverBlocksAreCut) {
  Random random(2);
  EdgeList edges;
  for (int e = 0; e < 30'000; ++e) {
    edges.Add(random.Below(999), random.Below(999),
              static_cast<Weight>(random.Next()) >> random.Below(64));
  }
  std::ostringstream file;
  WriteDimacs(999, edges, "two\nlines", file);
  const std::string expected =
      Describe(NamedGraph{Graph::Create(999, edges).value(), VertexNames::Numbered(999, 1)});
  for (const size_t longest : {40, 5000, 1'000'000}) {
    EXPECT_TRUE(ReadInBlocks(file.str(), longest, random) == expected) << longest;
  }
}

TEST(Dimacs, TakesDecimalsAndInfinitiesAmongManyIntegers) {
  const std::string arcs = Repeat("a 1 2 3\n", 20'000);
  const std::string read = Repeat("1>2:3 ", 20'000);
  EXPECT_TRUE(Read("p sp 2 40002\n" + arcs + "a 2 1 -0.5\na 1 1 inf\n" + arcs) + " " ==
              read + "2>1:-0.5 " + read);
  EXPECT_THAT(Read("p sp 2 2\na 1 2 1\nc\na 2 1 1e99\n"),
              testing::StartsWith("line 4: the weight 1e99 does not fit"));
}

TEST(Dimacs, HonoursTheOptionsOfEveryFormat) {
  const char* file = "p sp 2 1\na 1 2 4\n";
  EXPECT_EQ(Read(file, {.transpose = true}), "2>1:4");
  EXPECT_EQ(Read(file, {.undirected = true}), "1>2:4 2>1:4");
  EXPECT_THAT(Read(file, {.delimiter = ","}), HasSubstr("--delimiter is for tables"));
}

TEST(Dimacs, IsToldFromAListWhoseVerticesAreACAndP) {
  EXPECT_EQ(Read("a p 1\nc a 2\n"), "a>p:1 c>a:2");
  EXPECT_EQ(Read("c d 1\n"), "c>d:1");
  EXPECT_EQ(Read("p q 3 4\na p 1 2\n"), "p>q:3 a>p:1");
  EXPECT_EQ(Read(Repeat("# remark, remark\n", 9000) + "p sp 2 1\na 1 2 3\n"), "1>2:3");
}

}  // namespace
}  // namespace negpath::reading

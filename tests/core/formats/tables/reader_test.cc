#include "core/formats/reader.h"

#include <gtest/gtest.h>

#include <sstream>
#include <string>

#include "absl/strings/str_cat.h"
#include "core/base/random.h"
#include "core/formats/decimal.h"
#include "core/formats/writer.h"

namespace negpath {
namespace {

// "a>b:1 b>c:2", or the error.
std::string Describe(const absl::StatusOr<NamedGraph>& read) {
  if (!read.ok()) return std::string{read.status().message()};
  const EdgeList& edges = read->graph.edges();
  std::string text;
  for (size_t e = 0; e < edges.size(); ++e) {
    absl::StrAppend(&text, e == 0 ? "" : " ", read->names[edges.tails[e]], ">",
                    read->names[edges.heads[e]], ":", FormatDecimal(edges.weights[e], read->scale));
  }
  return text;
}

std::string Read(std::string_view content, const ReadOptions& options = {}) {
  return Describe(ReadGraph(content, options));
}

std::string ReadRows(const std::string& rows, const ReadOptions& options = {}) {
  return Read("from,to,weight\n" + rows, options);
}

std::string ReadInBlocks(std::string_view content, size_t longest, Random& random) {
  GraphReader reader;
  while (!content.empty()) {
    const std::string_view block = content.substr(0, random.Below(longest + 1));
    reader.Feed(block).IgnoreError();
    content.remove_prefix(block.size());
  }
  return Describe(std::move(reader).Finish());
}

std::string Repeat(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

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
  EXPECT_EQ(read("a 2 3 1.000"),
            "line 3: the weight \"1.000\" is not an integer, as DIMACS requires");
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

TEST(Csv, ReadsTheSameGraphHoweverItWasSaved) {
  for (const char* file : {
           "from,to,weight\na,b,1.5\nb,c,-2\n",
           "\ufeff\"from\",\"to\",\"weight\"\r\n\"a\",\"b\",\"1.50\"\r\n\r\n,,\r\nb,c,-2",
           "from,to,weight\ra,b,1.5\rb,c,-2\r",
           " Source , TARGET , Cost \n a , \"b\" , 15e-1\u00a0\nb,c,\u22122.0\n",
           ",weight,note,v,u,,\n0,1.5,\"x,\ny\",b,a,,\n1,-2,,c,b\n",
           "sep=,\nMy roads,,\n# by length, in km\n\nfrom,to,length\na,b,1.5\nb,c,-2\n",
           "sep=;\nfrom;to;weight\na;\"b\";1.5\nb;c;-2\n",
           "# from\tto\tnote\tweight\na\tb\t\t1.5\nb\t\"c\"\t\t-2\n",
           "# from,to,weight\na,b,1.5\nb,c,-2\n",
       }) {
    EXPECT_EQ(Read(file), "a>b:1.5 b>c:-2") << file;
  }
}

TEST(Csv, KeepsNamesAsText) {
  EXPECT_EQ(ReadRows("007,7,0\n\" a \",\"x\"\"y,\r\nz\",0\n\"#1\",5\" pipe,0\nNA,Zürich,0"),
            "007>7:0  a >x\"y,\nz:0 #1>5\" pipe:0 NA>Zürich:0");
}

TEST(Csv, RefusesTwoSpellingsOfOneVertexUnlessQuoted) {
  EXPECT_TRUE(ReadRows("1,2.0,5\n2,3,5").starts_with("line 2: is \"2.0\" the vertex \"2\"?"));
  EXPECT_TRUE(ReadRows("a b,c,5\nc,a\u00a0b,5").starts_with("line 3: is \"a\u00a0b\" the vertex"));
  EXPECT_EQ(ReadRows("1,\"2.0\",5\n2,3.0,5"), "1>2.0:5 2>3.0:5");
}

TEST(Csv, NeverGuessesWhatAPointMeansBesideSemicolons) {
  const auto read = [](const std::string& weight) { return Read("u;v;w\na;b;" + weight); };
  EXPECT_TRUE(read("-1.234").starts_with("line 2: the weight \"-1.234\" is ambiguous"));
  EXPECT_EQ(read("1,5"), "line 2: the weight \"1,5\" is not a number");
  EXPECT_EQ(read("0.234"), "a>b:0.234");
  EXPECT_EQ(read("1234.567"), "a>b:1234.567");
}

TEST(Csv, UsesTheLeastScaleThatIsExact) {
  const NamedGraph read = ReadGraph("u,v,w\na,b,0.1\nb,c,0.20\nc,a,-0.3\n").value();
  EXPECT_EQ(read.scale, 1);
  EXPECT_EQ(read.graph.edges().weights, (Buffer<Weight>{1, 2, -3}));
  EXPECT_EQ(ReadRows("a,b,-9223372036854775808\nb,a,9223372036854775807"),
            "a>b:-9223372036854775808 b>a:9223372036854775807");
  EXPECT_TRUE(ReadRows("a,b,1e18\nb,a,0.1").starts_with("line 3: the weight 0.1 and the weights"));
}

TEST(Csv, TakesChosenColumnsAndNeverGuesses) {
  const char* file = "from,to,cost,length\na,b,1,2\n";
  EXPECT_EQ(Read(file),
            "line 1: both \"cost\" and \"length\" could be the weight column; rename one, or "
            "choose with --weight-column");
  EXPECT_EQ(Read(file, {.from_column = "to", .to_column = "from", .weight_column = "Length"}),
            "b>a:2");
  EXPECT_EQ(Read(file, {.from_column = "to", .weight_column = "cost"}),
            "line 1: the from, to and weight columns must be three different ones");
  EXPECT_EQ(Read("from,to,rate\n"),
            "line 1: there is no column \"weight\" among \"from\", \"to\", \"rate\"; choose one "
            "with --weight-column");
  EXPECT_EQ(Read("a,b,1\n"),
            "line 1: the header is missing; add a first line such as from,to,weight");
  EXPECT_TRUE(Read("p sp 1 0\n", {.weight_column = "w"}).ends_with("DIMACS, which has none"));
}

TEST(Csv, NeverChoosesAColumnThatRowsMayLack) {
  EXPECT_TRUE(
      Read("from,to,\na,b\n", {.weight_column = " "}).starts_with("line 1: there is no column"));
}

TEST(Csv, NamesTheLineAndCauseOfABadRow) {
  EXPECT_EQ(ReadRows("\"a\nb\",c,1\na,b,NaN"), "line 4: the weight \"NaN\" is not a number");
  EXPECT_EQ(ReadRows("a,b,"), "line 2: the weight is missing");
  EXPECT_EQ(ReadRows("a,,1"), "line 2: the to vertex is missing");
  EXPECT_EQ(ReadRows("a,b"), "line 2: the header has 3 fields, but this row has 2");
  EXPECT_EQ(ReadRows("a,b,1,5"), "line 2: the header has 3 fields, but this row has 4");
  EXPECT_EQ(ReadRows("a,\"b,1\nc,d,2\n"), "line 2: a quote is never closed");
  EXPECT_EQ(ReadRows("\"a\"x,b,1"),
            "line 2: \"x\" follows a closing quote, where the field should end");
  EXPECT_EQ(ReadRows("Z\xfcrich,b,1"),
            "line 2: the name \"Z\\xfcrich\" is not UTF-8 text; save the file as UTF-8");
  EXPECT_TRUE(ReadRows("# a,b,1").starts_with("line 2: the row starts with #"));
}

TEST(Csv, StopsAtEachLimit) {
  EXPECT_EQ(ReadRows("a,b,1\nb,c,1", {.limits = {.max_vertices = 2}}),
            "line 3: there are more vertices than the limit of 2");
  EXPECT_EQ(ReadRows("a,b,1\nb,a,1", {.limits = {.max_edges = 1}}),
            "line 3: there are more edges than the limit of 1");
  EXPECT_EQ(ReadRows("\"" + Repeat("\n", 99), {.limits = {.max_line_bytes = 50}}),
            "line 2: a quote is not closed within 50 bytes");
  EXPECT_TRUE(ReadRows(Repeat("n", kMaxNameBytes + 1) + ",b,1").ends_with("limit of 65536 bytes"));
}

TEST(Csv, ReadsQuotedLineEndsWhereverBlocksAreCut) {
  const std::string file = "from,to,weight\r\n" + Repeat("\"a\r\n\"\"b\",c,1\r\n", 6000);
  Random random(4);
  EXPECT_TRUE(ReadInBlocks(file, 9, random) + " " == Repeat("a\n\"b>c:1 ", 6000));
}

TEST(Reader, SaysWhatAFileIsThatItCannotRead) {
  const std::pair<std::string_view, const char*> cases[] = {
      {" \n", "the file is empty"},
      {"\x1f\x8b\x08", "compressed with gzip"},
      {"\xff\xfe", "UTF-16"},
      {{"f\0r\0", 4}, "NUL bytes"},
      {"%%MatrixMarket matrix coordinate real general\n", "looks like Matrix Market"},
      {"{\"nodes\": [1, 2]}", "looks like JSON"},
      {"<?xml version=\"1.0\"?>", "looks like XML"},
      {"8\n15\n4 5 0.35\n", "starts with \"8\" is unknown"},
  };
  for (const auto& [file, cause] : cases) {
    EXPECT_NE(Read(file).find(cause), std::string::npos) << Read(file);
  }
}

TEST(Reader, RefusesAnEndlessLineWithoutWaitingForItsEnd) {
  for (const char* start : {"p sp 1 1\n", "from,to,weight\n"}) {
    GraphReader reader({.file_name = "big\n.txt"});
    const absl::Status expected = absl::InvalidArgumentError(
        "big\\x0a.txt: line 2: the line is longer than the limit of 1048576 bytes");
    EXPECT_EQ(reader.Feed(start + std::string(2 << 20, '7')), expected);
    EXPECT_EQ(std::move(reader).Finish().status(), expected);
  }
}

TEST(Reader, CountsClaimedVerticesBeforeItSpendsMemoryOnThem) {
  GraphReader reader;
  ASSERT_TRUE(reader.Feed("p sp 500000000 0").ok());
  ASSERT_TRUE(reader.Close().ok());
  EXPECT_GE(reader.MemoryBytes(), 4'000'000'000);
}

TEST(Reader, StopsWhenCancelled) {
  const ReadOptions options;
  options.stop.Cancel();
  EXPECT_TRUE(absl::IsCancelled(ReadGraph("p sp 1 0\n", options).status()));
}

TEST(Reader, GivesAGraphOrInvalidArgumentForDamagedFiles) {
  constexpr std::string_view kBytes = "ap c,\"#-.e019\n\r\t\xc2\xa0";
  Random random(5);
  int graphs = 0;
  for (int i = 0; i < 4000; ++i) {
    std::string file = i % 2 == 0 ? "c x\np sp 9 3\na 1 2 -30\na 2 9 4\na 9 1 0\n"
                                  : "from,to,weight\n\"a\",b,-3.5\nb,\"c,\"\"d\",1e2\n";
    for (int edits = 0; edits < 2; ++edits) {
      file.replace(random.Below(file.size()), random.Below(2), 1,
                   kBytes[random.Below(kBytes.size())]);
    }
    const absl::Status status = ReadGraph(file).status();
    ASSERT_TRUE(status.ok() || absl::IsInvalidArgument(status)) << file;
    graphs += status.ok() ? 1 : 0;
  }
  EXPECT_GT(graphs, 100);
}

}  // namespace
}  // namespace negpath

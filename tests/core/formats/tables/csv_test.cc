#include <algorithm>

#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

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
           "Distance from A to B\nExported,2024\nfrom,to,weight\na,b,1.5\nb,c,-2\n\x1a",
           "from,to,weight\r\na,b,1.5\rb,c,-2\n",
           "from,\tto,\tweight\na,\tb,\t1.5\nb,\tc,\t-2\n",
           "# from,\tto,\tweight\na,\tb,\t1.5\nb,\tc,\t-2\n",
           "```csv\nfrom,to,weight,\na,b,1.5,0\nb,c,-2,1\n```\n",
           "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" -2\n",
           "| from | to | weight |\n|---|---|--:|\n| a | b | 1.5 |\n| b | c | -2 |\n",
           "\"sep=|\"\na|b|1,5\nb|c|-2\n",
       }) {
    EXPECT_EQ(Read(file), "a>b:1.5 b>c:-2") << file;
  }
}

TEST(Csv, KeepsNamesAsText) {
  EXPECT_EQ(ReadRows("007,7,0\n\" a \",\"x\"\"y,\r\nz\",0\n\"#1\",5\" pipe,0\nNA,Zürich,0"),
            "007>7:0  a >x\"y,\nz:0 #1>5\" pipe:0 NA>Zürich:0");
}

TEST(Csv, NeverJoinsColumnsThatOnlyResembleADictionary) {
  EXPECT_EQ(Read("from,to,old,weight,new\na,b,{'k': 1},5,{'k': 2}\nb,c,{'x,6,y}\n"), "a>b:5 b>c:6");
}

TEST(Csv, RefusesTwoSpellingsOfOneVertexUnlessQuoted) {
  EXPECT_TRUE(ReadRows("1,2.0,5\n2,3,5").starts_with("line 2: is \"2.0\" the vertex \"2\"?"));
  EXPECT_TRUE(ReadRows("a b,c,5\nc,a\u00a0b,5").starts_with("line 3: is \"a\u00a0b\" the vertex"));
  EXPECT_EQ(ReadRows("1,\"2.0\",5\n2,3.0,5"), "1>2.0:5 2>3.0:5");
}

TEST(Csv, UsesTheLeastScaleThatIsExact) {
  const NamedGraph read = ReadGraph("u,v,w\na,b,0.1\nb,c,0.20\nc,a,-0.3\n").value();
  EXPECT_EQ(read.scale, 1);
  EXPECT_EQ(read.graph.edges().weights, (Buffer<Weight>{1, 2, -3}));
  EXPECT_EQ(ReadRows("a,b,-9223372036854775808\nb,a,9223372036854775807"),
            "a>b:-9223372036854775808 b>a:9223372036854775807");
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
  EXPECT_EQ(Read(file, {.weight_column = "4"}), "a>b:2");
  EXPECT_EQ(Read("from,to,year\na,b,2024\n"),
            "line 1: there is no column \"weight\" among \"from\", \"to\", \"year\"; choose one "
            "with --weight-column, or give all edges one with --default-weight");
  EXPECT_TRUE(Read("p sp 1 0\n", {.weight_column = "w"}).ends_with("DIMACS, which has none"));
}

TEST(Csv, NeverChoosesAColumnThatRowsMayLack) {
  EXPECT_TRUE(
      Read("from,to,\na,b\n", {.weight_column = " "}).starts_with("line 1: there is no column"));
}

TEST(Csv, NamesTheLineAndCauseOfABadRow) {
  EXPECT_EQ(ReadRows("\"a\nb\",c,1\na,b,NaN"), "line 4: the weight \"NaN\" is not a number");
  EXPECT_EQ(ReadRows("a,b,"),
            "line 2: the weight is missing; give such edges one with --default-weight");
  EXPECT_EQ(ReadRows("a,,1"), "line 2: the to vertex is missing");
  EXPECT_EQ(ReadRows("a"), "line 2: the header has 3 fields, but this row has 1");
  EXPECT_EQ(ReadRows("a,b,1,5"),
            "line 2: the header has 3 fields, but this row has 4; a name or a number with a comma "
            "needs double quotes");
  EXPECT_EQ(ReadRows("a,\"b,1\nc,d,2\n"), "line 2: a quote is never closed");
  EXPECT_EQ(ReadRows("\"a\"x,b,1"),
            "line 2: \"x\" follows a closing quote, where the field should end");
  EXPECT_EQ(ReadRows("Z\xfcrich,b,1", {.encoding = "utf-8"}),
            "line 2: the name \"Z\\xfcrich\" is not UTF-8 text; choose with --encoding");
  EXPECT_TRUE(ReadRows("#a,b,1").starts_with("line 2: the row starts with #"));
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

TEST(Csv, NamesTheLineThatPassesTheEdgeLimitInALongFile) {
  const std::string rows = Repeat("a,b,1\n", 3000);
  EXPECT_EQ(ReadRows(rows, {.limits = {.max_edges = 2500}}),
            "line 2502: there are more edges than the limit of 2500");
  EXPECT_EQ(ReadRows(rows, {.limits = {.max_edges = 2500}, .undirected = true}),
            "line 1252: there are more edges than the limit of 2500");
}

TEST(Csv, KeepsTheOrderOfRowsThatTakeDifferentPaths) {
  EXPECT_EQ(ReadRows("a,b,1\nc,d,+2\nd,e,3\ne,f,0.5\nf,g,4\n"), "a>b:1 c>d:2 d>e:3 e>f:0.5 f>g:4");
}

TEST(Csv, ReadsQuotedLineEndsWhereverBlocksAreCut) {
  const std::string file = "from,to,weight\r\n" + Repeat("\"a\r\n\"\"b\",c,1\r\n", 6000);
  Random random(4);
  EXPECT_TRUE(ReadInBlocks(file, 9, random) + " " == Repeat("a\n\"b>c:1 ", 6000));
}

TEST(Csv, FindsColumnsByRarerHeadings) {
  for (const std::string header : {"origin,dest,price", "From City,To City,Cost (EUR)",
                                   "source_id,target_id,edgeWeight", "node1,node2,rate"}) {
    EXPECT_EQ(Read(header + "\na,b,1\n"), "a>b:1") << header;
  }
  const char* file = "from,to,cost,rate\na,b,1,2\n";
  EXPECT_EQ(Read(file), "a>b:1");
  EXPECT_EQ(Read(file, {.weights = WeightKind::kRate}), "a>b:2");
  EXPECT_THAT(Warnings("from,to,rate\na,b,2\n"), HasSubstr("--weights rate"));
}

TEST(Csv, NamesTheFlagsForUnknownHeadings) {
  const char* file = "Wege\nvon;nach;km\na;b;1,5\n";
  EXPECT_THAT(Read(file), HasSubstr("line 2: there is no column \"from\" among \"von\""));
  EXPECT_EQ(Read(file, {.from_column = "von", .to_column = "nach", .weight_column = "km"}),
            "a>b:1.5");
  EXPECT_EQ(Read(file, {.from_column = "2", .to_column = "1", .weight_column = "3"}), "b>a:1.5");
  EXPECT_EQ(Read("from,to,2023,2024\na,b,1,2\n", {.weight_column = "2024"}), "a>b:2");
}

TEST(Csv, GivesTheDefaultWeightOnlyWhenAsked) {
  const ReadOptions options = {.default_weight = "7"};
  EXPECT_EQ(Read("source,target\na,b\n", options), "a>b:7");
  EXPECT_EQ(ReadRows("a,b,\nb,c\nc,a,1\n", options), "a>b:7 b>c:7 c>a:1");
  EXPECT_EQ(Read("start,end,5\n", options), "start>end:5");
}

TEST(Csv, TakesZeroAndMinusOneAsWeightsAndInfinityAsNoEdge) {
  const std::string file = "u,v,w\na,b,0\nb,c,Inf\nc,d,-1\n";
  EXPECT_EQ(Read(file), "a>b:0 c>d:-1");
  EXPECT_EQ(ReadGraph(file)->origin.PositionOf(EdgeId{1}), 2);
}

TEST(Csv, TellsCommentsFromNamesThatStartLikeThem) {
  EXPECT_EQ(ReadRows("# a note, with, commas\n#note\n% note\n%a,b,1\n//x,y,2 # why\n"),
            "%a>b:1 //x>y:2");
  EXPECT_EQ(Warnings("u,v,w\n# a,b,1\nb,c,2\n"),
            "on line 2, a comment looks like a row, and was left out");
  EXPECT_THAT(Read("#a,b,1\nb,c,2\n"), HasSubstr("line 1: the row starts with #"));
}

TEST(Csv, SaysHowItWasUnderstood) {
  EXPECT_EQ(Facts("Roads, 2024\n;From;To;Cost;note\n0;a;b;1,5;\n"),
            "format: csv; encoding: UTF-8; delimiter: semicolon; header: line 2; from column: "
            "From; to column: To; "
            "weight column: Cost; ignored columns: \"\", \"note\"; title: line 1; decimal mark: "
            "comma; weights: costs, exact with 1 decimal place");
  EXPECT_THAT(Warnings("u,v,w\nRome,b,1\nb,rome,2\n"),
              HasSubstr("\"Rome\" and \"rome\" are two vertices"));
}

TEST(Csv, ReadsWeightsOfEveryLength) {
  const std::string digits = "908172635445362718";
  for (size_t length = 1; length <= digits.size(); ++length) {
    for (const std::string& weight : {digits.substr(0, length), "-" + digits.substr(0, length),
                                      "0." + digits.substr(digits.size() - length)}) {
      EXPECT_EQ(ReadRows("a,b," + weight + "\nfar,away,1\n"), "a>b:" + weight + " far>away:1");
    }
  }
  // The neighbours of the digits in ASCII.
  for (const std::string weight : {"12:", "12/"})
    EXPECT_THAT(ReadRows("a,b," + weight + "\nfar,away,1\n"), HasSubstr("line 2: the weight"));
}

TEST(Csv, ReadsAlikeOnTheFastPathAndOffIt) {
  const std::string names[] = {"a", "b c", "\"d,e\"",  " f",  "g ",      "-1",
                               "Å", "à",   "\"\"\"\"", "1.5", "h\u00a0", "{i}"};
  const std::string weights[] = {"1",  "-0", "-20", "1.50",  "\"2.25\"", " 3",
                                 "4.", ".5", "007", "1.234", "100.000"};
  Random random(6);
  std::string plain;
  std::string padded;
  for (int row = 0; row < 12'000; ++row) {
    const std::string line = names[random.Below(std::size(names))] + ",v" +
                             std::to_string(random.Below(3000)) + "," +
                             weights[random.Below(std::size(weights))];
    plain += line + "\n";
    padded += line + "\t\n";
  }
  const std::string expected = ReadRows(padded);
  ASSERT_EQ(std::count(expected.begin(), expected.end(), '>'), 12'000) << expected;
  EXPECT_TRUE(ReadRows(plain, {.threads = 2}) == expected);
}

}  // namespace
}  // namespace negpath::reading

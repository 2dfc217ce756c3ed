#include "absl/strings/str_replace.h"
#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(BareList, ReadsTheSameGraphHoweverItWasSaved) {
  for (const char* file : {
           "a,b,1.5\nb,c,-2\n",
           "a;b;1,5\nb;c;-2\n",
           "a b 1,5\nb c -2\n",
           "a, b, 1.5\nb, c, -2\n",
           "  a   b\t1.5  # why\n\n% note\nb \"c\" -2 \n",
           "a -> b 1.5\nb -> c -2\n",
           ("# Directed graph, from a to b with weight w\n"
            "# FromNodeId\tToNodeId\tSign\na\tb\t1.5\nb\tc\t-2\n"),
           "% asym weighted\n% 2 3 3\na b 1.5\nb c -2\n",
           "# w v u\n1.5 b a\n-2 c b\n",
           "Distance from A to B\nfrom to weight\na b 1.5\nb c -2\n",
           "Roads\na,b,1.5\nb,c,-2\n",
           "a,b,{'weight': 1.5, 'id': 3}\nb,c,{'weight': -2}\n",
           ",a,b,1.5,\n,b,c,-2,\n",
           "0,a,b,1.5\n1,b,c,-2\n",
           ",0,1,2\n0,a,b,1.5\n1,b,c,-2\n",
           "0,1,2\na,b,1.5\nb,c,-2\n",
           "a b {'weight': 1.5, 'name': 'x'}\nb c {'id': 3, 'weight': np.int64(-2)}\n",
       }) {
    EXPECT_EQ(Read(file), "a>b:1.5 b>c:-2") << file;
  }
}

TEST(BareList, SplitsWhereNamesLeaveNoDoubt) {
  EXPECT_EQ(Read("Gate 1,Gate 2,5\n"), "Gate 1>Gate 2:5");
  EXPECT_EQ(Read("Smith, J;Doe, K;1,5\n"), "Smith, J>Doe, K:1.5");
  EXPECT_EQ(Read("New York\tRome\t5\n"), "New York>Rome:5");
  EXPECT_EQ(Read("a:b:5\n", {.delimiter = ":"}), "a>b:5");
  EXPECT_EQ(Read("a,x b,y 5\n", {.delimiter = "space"}), "a,x>b,y:5");
  EXPECT_THAT(Read("a,b,5\n", {.delimiter = "::"}), HasSubstr("--delimiter takes"));
}

TEST(BareList, NeverTakesAnEdgeForAHeaderOrATitle) {
  EXPECT_EQ(Read("u,v,3\nsource,target,4\n"), "u>v:3 source>target:4");
  EXPECT_EQ(Read("source,target,4\n"), "source>target:4");
  EXPECT_THAT(Read("a,b,NaN\nc,d,1\n"), HasSubstr("line 1: the weight \"NaN\" is not a number"));
  EXPECT_THAT(Read("a,b,oops\nb,c,1\n"), HasSubstr("line 1: the weight \"oops\" is not a number"));
  EXPECT_THAT(Read("a b\nb c 1\nc d 2\n"), HasSubstr("line 1: the weight is missing"));
  EXPECT_THAT(Read("a,b,\nc,d,1\n"), HasSubstr("line 1: the weight is missing"));
  EXPECT_THAT(Read("a,b,1\nfrom,to,weight\nb,c,2\n"), HasSubstr("line 2: the weight \"weight\""));
  EXPECT_EQ(Warnings("Roads\na,b,1\n"),
            "line 1, which starts with \"Roads\", was taken for a title");
  EXPECT_THAT(Read("3,2,\n1,2,5\n2,3,1\n"), HasSubstr("line 1: the weight is missing"));
  EXPECT_EQ(Read("from,to\na,b\n", {.default_weight = "1", .header = false}), "from>to:1 a>b:1");
}

TEST(BareList, NeverTakesATitleThatEndsInANumberForAnEdge) {
  const char* headed = "Road network 2024\nfrom to weight\na b 1\n";
  EXPECT_EQ(Read(headed), "a>b:1");
  EXPECT_THAT(Warnings(headed), HasSubstr("was taken for a title"));
  const char* bare = "Road network 2024\n1 2 5\n";
  EXPECT_THAT(Read(bare), HasSubstr("line 1: this may be a title or an edge"));
  EXPECT_EQ(Read(bare, {.header = false}), "Road>network:2024 1>2:5");
}

TEST(BareList, WarnsIfItsFirstEdgeTouchesNoOther) {
  EXPECT_THAT(Warnings("Roads in 2024\na b 1\nb c 1\n"), HasSubstr("no other has \"Roads\""));
  EXPECT_THAT(Warnings("Von,Nach\na,b\n", {.undirected = true, .default_weight = "1"}),
              HasSubstr("no other has \"Von\""));
  EXPECT_EQ(Warnings("a b 1\nc d 1\nd a 1\n"), "");
  EXPECT_EQ(Warnings("a b 1\nc d 1\n", {.header = false}), "");
}

TEST(BareList, WarnsIfACommentCallsItUndirected) {
  const char* file = "# Undirected graph: roads.txt\n1 2 5\n";
  EXPECT_THAT(Warnings(file), HasSubstr("--undirected"));
  EXPECT_EQ(Warnings(file, {.undirected = true}), "");
}

TEST(BareList, SaysWhichOfSeveralColumnsItTook) {
  const char* file = "7188,1,10,1407470400\n430,1,-3,1376539200\n";
  EXPECT_EQ(Read(file), "7188>1:10 430>1:-3");
  EXPECT_THAT(Warnings(file), HasSubstr("column 3 of 4 was taken for the weight"));
  EXPECT_EQ(Read(file, {.weight_column = "4"}), "7188>1:1407470400 430>1:1376539200");
  EXPECT_THAT(Read(file, {.weight_column = "time"}), HasSubstr("a number from 1 to 4"));
  EXPECT_THAT(Read("a,b,road,5\n"), HasSubstr("--weight-column"));
}

TEST(BareList, AsksWhetherAColumnThatCountsUpIsAnIndex) {
  std::string file;
  for (int row = 0; row < 9; ++row) file += absl::StrCat(row, ",5,6,7\n");
  EXPECT_THAT(Read(file), HasSubstr("--from-column 1 or --from-column 2"));
  EXPECT_EQ(Read(file, {.from_column = "2"}) + " ", Repeat("5>6:7 ", 9));
}

TEST(BareList, KeepsOnlyTheSparseIdsThatItMeets) {
  const char* file = "18446744073709551615 -9223372036854775808 1\n";
  EXPECT_EQ(Read(file), "18446744073709551615>-9223372036854775808:1");
  EXPECT_EQ(ReadGraph(file)->graph.vertex_count(), 2);
}

TEST(BareList, NamesTheVerticesOfSavetxtAsIntegers) {
  EXPECT_EQ(Read("0.000000000000000000e+00 1.200000000000000000e+02 -3.500000000000000000e+00\n"),
            "0>120:-3.5");
  EXPECT_EQ(Read("1.500000000000000000e+00 a 1\n"), "1.500000000000000000e+00>a:1");
  EXPECT_EQ(ReadRows("1.000000000000000000e+00,a,1\n"), "1.000000000000000000e+00>a:1");
}

TEST(BareList, WarnsOfIdsThatASpreadsheetRounded) {
  EXPECT_THAT(Warnings("a,b,1E+05\n1.23457E+18,b,2\n"),
              HasSubstr("on line 2, a vertex looks like"));
}

TEST(BareList, NeverKeepsPunctuationInAName) {
  EXPECT_THAT(Read("A -> B: 5\nB -> C: 3\n"), HasSubstr("line 1: the colon of \"B:\""));
  EXPECT_THAT(Read("0: 1 2\n1: 2 3\n2: 0 1\n3: 1 2\n"), HasSubstr("the colon of \"0:\""));
  EXPECT_EQ(Read("C: D: 5\n"), "C:>D::5");
  EXPECT_THAT(Read("a,b,1 # x, y\nb,c,2\n"), HasSubstr("line 1: the other rows have 3 fields"));
}

TEST(CountedList, CountsFromWhereTheEdgesShow) {
  EXPECT_EQ(Read("3 2\n1 2 5\n2 3 -1\n"), "1>2:5 2>3:-1");
  EXPECT_EQ(Read("3 2\n0 2 5\n2 1 -1\n"), "0>2:5 2>1:-1");
  EXPECT_EQ(Read("3\n2\n1 2  0.5\n2 3 -1"), "1>2:0.5 2>3:-1");
  EXPECT_EQ(Read("2 1\na b 5\n"), "a>b:5");
  EXPECT_EQ(ReadGraph("9 1\n1 2 5\n")->names[VertexId{8}], "9");
  EXPECT_EQ(ReadGraph("9\n1\n1 2 5\n")->names[VertexId{8}], "8");
  EXPECT_EQ(ReadGraph("4 0\n")->names.size(), 4);
}

TEST(CountedList, HoldsTheFileToItsCounts) {
  EXPECT_THAT(Read("3 2\n1 2 5\n"), HasSubstr("ends after 1 of the 2 edges"));
  EXPECT_THAT(Read("3 1\n1 2 5\n2 3 5\n"), HasSubstr("line 3: there are more edges than the 1"));
  EXPECT_THAT(Read("3 1\n1 4 5\n"), HasSubstr("line 2: the vertex \"4\" is out of range"));
  EXPECT_THAT(Read("3 2\n0 1 5\n1 3 5\n"), HasSubstr("line 3: the vertex \"3\" is out of range"));
  EXPECT_THAT(Read("0 1\n0 0 5\n"), HasSubstr("out of range"));
  EXPECT_THAT(Read("1000000000000 1\n1 2 3\n"), HasSubstr("the limit is 536870912"));
  EXPECT_THAT(Read("2\n99999999999999999999999\n"), HasSubstr("line 2: the number of edges"));
}

TEST(CountedList, AsksWhetherTheFirstOfSeveralPairsIsAnEdge) {
  const char* file = "3 2\n1 2\n2 3\n";
  EXPECT_THAT(Read(file, {.default_weight = "1"}), HasSubstr("--format counted-list"));
  EXPECT_EQ(Read(file, {.format = Format::kCountedList, .default_weight = "1"}), "1>2:1 2>3:1");
  EXPECT_EQ(Read(file, {.format = Format::kEdgeList, .default_weight = "1"}), "3>2:1 1>2:1 2>3:1");
  EXPECT_EQ(Read("1 2\n2 3\n3 1\n", {.default_weight = "1"}), "1>2:1 2>3:1 3>1:1");
}

TEST(CountedList, WarnsIfTheFirstEdgeMayBeCountsAndASource) {
  EXPECT_THAT(Warnings("3 2 0\n0 1 5\n1 2 -1\n"), HasSubstr("the first row was read as an edge"));
  EXPECT_EQ(Warnings("1 2 0\n2 3 5\n3 1 -1\n"), "");
}

// The weights of a list with these cells, or its error.
std::string ReadCells(char separator, std::initializer_list<const char*> cells,
                      const char* mark = "") {
  const std::string s(1, separator);
  std::string file = "u" + s + "v" + s + "w\n";
  for (const char* cell : cells) absl::StrAppend(&file, "a", s, "b", s, "\"", cell, "\"\n");
  return absl::StrReplaceAll(Read(file, {.decimal_mark = mark}), {{"a>b:", ""}});
}

TEST(Numbers, ReadSpellingsThatLeaveNoDoubt) {
  EXPECT_EQ(ReadCells(',', {"1,5", "0,234", "1.234,5", "1,234.5", "1,234,567", "1 234", "1'234.5",
                            "1,5e2", "\u20135"}),
            "1.5 0.234 1234.5 1234.5 1234567 1234 1234.5 150 -5");
  for (const char* cell : {"1,2,3", "1.2.3", "12 34", "1,23.4", "1.234.5", "5 km", "(5)", "-"}) {
    EXPECT_THAT(ReadCells(';', {cell}), HasSubstr(absl::StrCat("\"", cell, "\" is not a number")));
  }
}

TEST(Numbers, ReadThreePlacesAsTheRestOfTheFileSuggests) {
  EXPECT_EQ(ReadCells(',', {"1.234"}), "1.234");
  EXPECT_EQ(ReadCells(';', {"1,234"}), "1.234");
  EXPECT_EQ(ReadCells(';', {"1.234", "0.5"}), "1.234 0.5");
  EXPECT_EQ(ReadCells('\t', {"1,234", "0,5"}), "1.234 0.5");
  EXPECT_EQ(ReadCells(';', {"1.234", "2.345,5"}), "1234 2345.5");
  EXPECT_EQ(ReadCells(',', {"1,234", "2,345,678"}), "1234 2345678");
}

TEST(Numbers, RefuseALateSignThatThreePlacesWereThousands) {
  const std::string start = "u\tv\tw\n" + Repeat("a\tb\t1.234\n", 300);
  for (const char* late : {"a\tb\t0,5\n", "a\tb\t1.234.567\n"}) {
    EXPECT_THAT(Read(start + late), testing::ContainsRegex("line 302: .*--decimal-mark")) << late;
    EXPECT_TRUE(Read(start + late, {.decimal_mark = ","}).starts_with("a>b:1234 ")) << late;
  }
  EXPECT_TRUE(Read("u;v;w\n" + Repeat("a;b;1\n", 300) + "a;b;0.5\n").ends_with("a>b:0.5"));
}

TEST(Numbers, NameTheFlagWhereThreePlacesMayBeThousands) {
  for (const std::string& error :
       {ReadCells(';', {"-1.234"}), ReadCells(',', {"1,234"}), ReadCells('\t', {"1.234", "0,5"}),
        ReadCells(';', {"1,234", "0.5"})}) {
    EXPECT_THAT(error, testing::ContainsRegex("line 2: .* is ambiguous.*--decimal-mark"));
  }
  EXPECT_EQ(ReadCells(';', {"1.234", "1,234"}, "."), "1.234 1234");
  EXPECT_EQ(ReadCells(';', {"1.234", "1,234"}, ","), "1234 1.234");
  EXPECT_THAT(ReadCells(';', {"0.5"}, ","), HasSubstr("does not fit --decimal-mark ,"));
}

}  // namespace
}  // namespace negpath::reading

#include <string>

#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(Header, OutweighsWhatTitlesAndNamesResemble) {
  for (const std::string title : {"n=3\nm=1\nseed=4\n", "graph [v2]\n", "*vertices 3\n"}) {
    EXPECT_EQ(Read(title + "from,to,weight\na,b,-1\n"), "a>b:-1") << title;
  }
  EXPECT_EQ(Read("from\tto\tweight\na<=\tb\t-1\n"), "a<=>b:-1");
  EXPECT_EQ(ReadRows("%%MatrixMarket,b,-1\n"), "%%MatrixMarket>b:-1");
  EXPECT_EQ(Read("u,v,w\nv,1,-1\nw,2,2\n"), "v>1:-1 w>2:2");
  EXPECT_EQ(Read("u,v,w\nu,1,-1\n"), "u>1:-1");
}

TEST(Header, InACommentTellsAListFromASquareTable) {
  EXPECT_EQ(Read("# from,to,weight\n0,1,2\n1,0,-1\n2,3,0\n"), "0>1:2 1>0:-1 2>3:0");
  EXPECT_EQ(Read("# u v w\n0 1 2\n1 0 -1\n2 3 0\n"), "0>1:2 1>0:-1 2>3:0");
  const std::string table = "0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0 1\n1 1 1 1 0\n";
  EXPECT_THAT(Facts("# cost from i to j\n" + table), HasSubstr("format: square-table"));
}

TEST(Header, MayHoldNumbersThatFlagsName) {
  EXPECT_EQ(
      Read("a,b,2024\nx,y,-1\n", {.from_column = "a", .to_column = "b", .weight_column = "2024"}),
      "x>y:-1");
  EXPECT_EQ(Read("0,1,2\n5,6,-1\n", {.from_column = "0", .to_column = "1", .weight_column = "2"}),
            "5>6:-1");
  ReadOptions options = {.from_column = "1", .to_column = "2", .weight_column = "3"};
  EXPECT_EQ(Read("1,2,3\nx,y,-1\n", options), "x>y:-1");
  EXPECT_THAT(Warnings("1,2,3\nx,y,-1\n", options), HasSubstr("--header no"));
  EXPECT_EQ(Read("1,2,4\nx,y,-1\n", options), "1>2:4 x>y:-1");
  EXPECT_EQ(Read("1 2 3\n2 3 -1\n", options), "1>2:3 2>3:-1");
  options.header = false;
  EXPECT_EQ(Read("1,2,3\nx,y,-1\n", options), "1>2:3 x>y:-1");
}

TEST(Header, OfPandasAboveNumberedVerticesIsNeverAnEdgeInSilence) {
  const char* file = "0,1,2\n5,6,7\n";
  EXPECT_THAT(Warnings(file), HasSubstr("pass --header yes"));
  EXPECT_EQ(Read(file, {.header = true}), "5>6:7");
  EXPECT_EQ(Warnings(file, {.header = false}), "");
}

TEST(Header, OfPandasShowsWhichColumnIsItsIndex) {
  EXPECT_EQ(Read(",0,1,2\n0,7,1,5\n1,1,2,3\n2,2,7,4\n3,2,1,6\n"), "7>1:5 1>2:3 2>7:4 2>1:6");
  EXPECT_EQ(Read(",0,1,2\n4,7,1,5\n9,1,2,3\n"), "7>1:5 1>2:3");
}

TEST(Header, MayLackAHeadingForRowNumbers) {
  for (const char* file : {"  from to  weight\n0    a  b     1.5\n1    b  c     2.0\n",
                           "from\tto\tweight\n1\ta\tb\t1.5\n2\tb\tc\t2\n",
                           "\"u\" \"v\" \"w\"\n\"3\" \"a\" \"b\" 1.5\n\"7\" \"b\" \"c\" 2\n"}) {
    EXPECT_EQ(Read(file), "a>b:1.5 b>c:2") << file;
    EXPECT_THAT(Warnings(file), HasSubstr("taken for a row number")) << file;
  }
  EXPECT_THAT(ReadRows("1,2,1,5\n2,3,2,5\n"), HasSubstr("line 2: the header has 3 fields"));
}

TEST(Header, NeverMakesVerticesOfTimesOrPricesInSilence) {
  EXPECT_EQ(Read("start_time,end_time,start_station,end_station,duration\n1,2,a,b,3\n"), "a>b:3");
  EXPECT_THAT(Read("start_date,end_date,cost\n1,2,3\n"), HasSubstr("--from-column"));
  EXPECT_THAT(Warnings("pair,buy,sell,price\nA/B,1.08,1.09,1\n"), HasSubstr("look like amounts"));
  EXPECT_EQ(Warnings("buy,sell,price\nA,B,1.5\n"), "");
}

}  // namespace
}  // namespace negpath::reading

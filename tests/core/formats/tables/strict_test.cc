#include <string>

#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(StrictFile, KeepsAStrayCarriageReturnInItsLine) {
  EXPECT_EQ(ReadRows("a,\rb,1\nc\rd,e,2\n"), "a>b:1 c\rd>e:2");
  EXPECT_EQ(Read("source,\rlength,head,\n1,-2,0\n"), "1>0:-2");
  EXPECT_EQ(Read("c one\rtwo\np sp 2 1\na 1\r2 5\n"), "1>2:5");
  EXPECT_EQ(ReadRows("a,\rb,1\n" + Repeat("a,b,1\n", 20'000)), "a>b:1" + Repeat(" a>b:1", 20'000));
}

TEST(StrictFile, EndsALineAtACarriageReturnThatWouldHideAnEdge) {
  EXPECT_EQ(Read("p sp 2 2\nc note\ra 1 2 5\na 2 1 6\n"), "1>2:5 2>1:6");
  EXPECT_EQ(Read("p sp 2 2\na 1 2 5\ra 2 1 6\n"), "1>2:5 2>1:6");
  EXPECT_EQ(Read("# from,to,weight\n# note\ra,b,1\nc,d,2\n"), "a>b:1 c>d:2");
  EXPECT_EQ(Read("from;to;weight\na;b;1,5\rc;d;2"), "a>b:1.5 c>d:2");
  EXPECT_EQ(Read("from;to;weight\n" + Repeat("a;b;1,5\r", 20'000)),
            "a>b:1.5" + Repeat(" a>b:1.5", 19'999));
}

TEST(StrictFile, HidesNoRowsInItsHeaderOrItsComments) {
  EXPECT_EQ(Read("u,v,w,note\ra,b,1,x\rb,c,inf,z\n"), "a>b:1");
  EXPECT_EQ(Read("Roads\rid,u,v,w,note\r,a,b,,x\n", {.default_weight = "1"}), "a>b:1");
  EXPECT_THAT(Read("u,v,w,note\ra,b,oops,x\n"), HasSubstr("line 2: the weight"));
  EXPECT_EQ(Read("u,v,w,note\ra,b,\"1,250.5\",\"x\ny\"\r"), "a>b:1250.5");
  EXPECT_EQ(Read("# u;v;w\n# note\ra;b;1,5\nc;d;3\n"), "a>b:1.5 c>d:3");
}

TEST(StrictFile, TakesItsHeaderOverRivals) {
  EXPECT_EQ(Read("to|from|weight\nfrom,to,weight\na,b,1\n"), "a>b:1");
  EXPECT_EQ(Read("from,to,weight,x;u;v;w\na,b,1,c\n"), "a>b:1");
  EXPECT_EQ(Read("c\tu\tv\tw\np sp 2 1\na 1 2 5\n"), "1>2:5");
  EXPECT_EQ(Read("src,1,2\na,b,-2\n", {.to_column = "1", .weight_column = "2"}), "a>b:-2");
}

TEST(StrictFile, HasTheSeparatorOfItsFirstRow) {
  EXPECT_EQ(Read("#tail,to,w\n2\t,1\t,100\n"), "2>1:100");
}

TEST(StrictFile, MayHaveTitlesThatLookLikeOtherFormats) {
  for (const std::string title : {"digraph {\n", "x - y <= 3\n", "3 2\n", "%%MatrixMarket\n"}) {
    EXPECT_EQ(Read(title + "a,b,c\nx,y,-1\n",
                   {.from_column = "a", .to_column = "b", .weight_column = "c"}),
              "x>y:-1");
    EXPECT_EQ(Read("# u,v,w\n" + title + "0,1,-1\n"), "0>1:-1");
  }
}

TEST(StrictFile, MayHaveManyTitlesAndEmptyRows) {
  EXPECT_EQ(Read(Repeat("Roads\n", 1000) + "from,to,weight\na,b,1\n"), "a>b:1");
  for (const char* empty : {",,\n", "\"\",\"\"\n"})
    EXPECT_EQ(Read(Repeat(empty, 30'000) + "from,to,weight\na,b,1\n"), "a>b:1");
}

TEST(StrictFile, TakesNoEdgeForATitleInSilence) {
  EXPECT_EQ(Read("# u\tv\tw\n1 2 3\n4\t5\t6\n"), "1>2:3 4>5:6");
  const char* file = "Road network 2024\n# u\tv\tw\n4\t5\t6\n";
  EXPECT_EQ(Read(file), "4>5:6");
  EXPECT_THAT(Warnings(file), HasSubstr("taken for a title"));
  for (const std::string title : {"4 5\n", "a|b|1\n", "New York Boston -5\n"})
    EXPECT_THAT(Warnings("# u,v,w\n" + title + "1,2,3\n"), HasSubstr("taken for a title"));
}

TEST(StrictFile, MayHaveNamesThatStartAsCommentsDo) {
  EXPECT_EQ(Read("# u,v,w\n% a,b,1\n// c,d,2\n"), "% a>b:1 // c>d:2");
  EXPECT_EQ(Read("u\tv\tw\tnote\n// a\tb\t1\t\n"), "// a>b:1");
}

TEST(StrictFile, HasNoSquareTableAmongItsRows) {
  EXPECT_EQ(Read("id,tail,w,dst\n,1,3,2\n1,0,1,3\n"), "1>2:3 0>3:1");
}

}  // namespace
}  // namespace negpath::reading

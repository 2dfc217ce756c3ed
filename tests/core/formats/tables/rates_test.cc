#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(SquareTable, ReadsTheSameGraphWhereverItsLabelsAre) {
  for (const char* file : {
           ",u,v,w\nu,0,1.5,\nv,,0,-2\nw,3,,0\n",
           "Costs, in EUR\nfrom/to;u;v;w\nu;-;1,5;-\nv;-;-;-2\nw;3;-;-\n",
           "\tu\tv\tw\nU\t\t1.5\tinf\nV\tinf\t\t-2\nW\t3\tinf\n",
           "   u   v   w\nu  0  1.5  -\nv  -  0  -2\nw  3  -  0\n",
           "   u   v   w\nu     1.5  -\nv  -     -2\nw  3  -\n",
           "3\nu 0 1.5 inf\nv inf 0 -2\nw 3 inf 0\n",
           "u,0,1.5,\nv,,0,-2\nw,3,,0\n",
       }) {
    EXPECT_EQ(Read(file), "u>v:1.5 v>w:-2 w>u:3") << file;
  }
  EXPECT_EQ(Read("a,b,c\n0,1,\n,0,2\n3,,0\n"), "a>b:1 b>c:2 c>a:3");
  EXPECT_EQ(Read(",a,b\nb,1,\na,,2\n"), "b>a:1 a>b:2");
  EXPECT_EQ(Read(",1,2\n1,0,5\n2,-3,0\n"), "1>2:5 2>1:-3");
  EXPECT_EQ(Read("0 1.5 inf\ninf 0 -2\n3 inf 0\n"), "0>1:1.5 1>2:-2 2>0:3");
}

TEST(SquareTable, KeepsADiagonalThatChangesSomething) {
  const char* file = ",a,b\na,1,2\nb,0.5,1\n";
  EXPECT_EQ(Read(file, {.weights = WeightKind::kRate}), "a>b:2 b>a:0.5");
  EXPECT_EQ(Read(file), "a>a:1 a>b:2 b>a:0.5 b>b:1");
  EXPECT_THAT(Warnings(file), HasSubstr("--weights rate"));
}

TEST(SquareTable, TakesZeroForAWeightAndSaysSo) {
  const char* file = ",a,b\na,0,0\nb,-1,0\n";
  EXPECT_EQ(Read(file), "a>b:0 b>a:-1");
  EXPECT_THAT(Warnings(file), HasSubstr("on line 2, a cell of 0 is an edge"));
}

TEST(SquareTable, TakesATriangleAsUndirected) {
  const char* file = ",a,b,c\na,0\nb,4,0\nc,5,6,0\n";
  EXPECT_EQ(Read(file, {.undirected = true}), "b>a:4 a>b:4 c>a:5 a>c:5 c>b:6 b>c:6");
  EXPECT_THAT(Read(file), HasSubstr("line 2: the header has 4 fields"));
}

TEST(SquareTable, NamesWhatIsWrongAndWhere) {
  EXPECT_THAT(Read(",a,b,c\na,0,1,2\nb,1,0,2\n"), HasSubstr("3 columns, but 2 rows"));
  EXPECT_EQ(Read(",a,b\na,0,1\nx,1,0\n"), "line 3: the row \"x\" has no column of that name");
  EXPECT_EQ(Read(",a,b\na,0,1\na,1,0\n"), "line 3: the row \"a\" comes twice");
  EXPECT_EQ(Read(",a,a\na,0,1\na,1,0\n"), "line 1: the label \"a\" comes twice");
  EXPECT_EQ(Read(",a,b\na,0,1\nb,NaN,0\n"), "line 3: column 2: the weight \"NaN\" is not a number");
  EXPECT_THAT(Read("0 1 2 3 4\n1 0 2 3 4\n1 2 0 3 4\n"), HasSubstr("5 columns, but 3 rows"));
  EXPECT_THAT(Read("1000000000000\n0 1\n", {.format = Format::kSquareTable}),
              HasSubstr("the limit is"));
}

TEST(SquareTable, IsToldFromAShortListOfEdges) {
  EXPECT_EQ(Read("1 2 5\n2 3 -1\n3 1 2\n"), "1>2:5 2>3:-1 3>1:2");
  EXPECT_EQ(Read("0,1,2\n1,2,5\n2,1,3\n"), "0>1:2 1>2:5 2>1:3");
  EXPECT_EQ(Read("u,v,w\n0,1,2\n1,0,5\n2,1,0\n"), "0>1:2 1>0:5 2>1:0");
  const char* both = "0 1 5\n1 0 3\n2 1 0\n";
  EXPECT_THAT(Read(both), HasSubstr("--format square-table or --format edge-list"));
  EXPECT_EQ(Read(both, {.format = Format::kEdgeList}), "0>1:5 1>0:3 2>1:0");
  EXPECT_EQ(Read(both, {.format = Format::kSquareTable}), "0>1:1 0>2:5 1>0:1 1>2:3 2>0:2 2>1:1");
}

TEST(SquareTable, NamesABadCellInItsFirstRow) {
  EXPECT_EQ(Read(",a,b\na,0,N/A\nb,1,0\n"), "line 2: column 3: the weight \"N/A\" is not a number");
}

TEST(SquareTable, WarnsOfTotalsAndOfThreeEdgesFromPandas) {
  EXPECT_THAT(Warnings(",a,Total\na,0,1\nTotal,1,2\n"), HasSubstr("if it holds totals"));
  const char* file = ",0,1,2\n0,7,1,5\n1,1,2,3\n2,2,7,4\n";
  EXPECT_THAT(Warnings(file), HasSubstr("--format edge-list"));
  EXPECT_EQ(Read(file, {.format = Format::kEdgeList}), "7>1:5 1>2:3 2>7:4");
}

TEST(BidAsk, NeverTakesAVendorsMarkForACurrency) {
  const auto read = [](const std::string& pair) {
    return Read("pair,bid,ask\n" + pair + ",2,3\n");
  };
  for (const char* pair :
       {"FX:EURUSD", "EURUSD.m", "EURUSD Curncy", "EURUSD_i", "BTCUSDT_PERP", "BTC/USDT:USDT"}) {
    EXPECT_THAT(read(pair), HasSubstr("it is not clear where the pair")) << pair;
  }
  EXPECT_EQ(read("RENDER-USD"), "RENDER>USD:2 USD>RENDER:1/3");
  EXPECT_EQ(read("EUR.USD"), "EUR>USD:2 USD>EUR:1/3");
}

TEST(SquareTable, IsRecognisedFromItsFirstRowsAlone) {
  constexpr int kSize = 200;
  std::string labels;
  std::string labelled;
  std::string bare;
  for (int row = 0; row < kSize; ++row) {
    const std::string cells = Repeat("7,", row) + "0" + Repeat(",7", kSize - 1 - row) + "\n";
    absl::StrAppend(&labels, ",v", row);
    absl::StrAppend(&labelled, "v", row, ",", cells);
    bare += cells;
  }
  for (const std::string& file : {absl::StrCat(labels, "\n", labelled), labelled, bare}) {
    EXPECT_EQ(ReadGraph(file).value().graph.edges().size(), kSize * (kSize - 1));
  }
}

TEST(BidAsk, SellsAtTheBidAndBuysAtTheAsk) {
  for (const char* file : {
           "pair,bid,ask\nEUR/USD,1.08,1.09\n",
           "Symbol;Offer;Bid\nEURUSD;1,09;1,08\n",
           ",symbol,base,quote,bid_price,bid_volume,ask_price\n0,x,EUR,USD,1.08,5,1.09\n",
           "from,to,bid,ask\nEUR,USD,1.08,1.09\n",
           "EUR-USD 1.08 1.09\n",
       }) {
    EXPECT_EQ(Read(file), "EUR>USD:1.08 USD>EUR:1/1.09") << file;
  }
  EXPECT_EQ(Read("EUR,USD,2,3\n", {.format = Format::kBidAsk}), "EUR>USD:2 USD>EUR:1/3");
  EXPECT_EQ(Read("A/B 1.5 2\nB/C 2.5 3\n"), "A>B:1.5 B>A:1/2 B>C:2.5 C>B:1/3");
  EXPECT_EQ(Read("pair,bid,ask\nOPUSDT,2,3\n"), "OP>USDT:2 USDT>OP:1/3");
  EXPECT_EQ(Read("from,to,weight,bid,ask\na,b,1,2,3\n"), "a>b:1");
}

TEST(BidAsk, NamesWhatIsWrongAndWhere) {
  const std::string header = "pair,bid,ask\n";
  EXPECT_THAT(Read(header + "BNBBUSD,2,3\n"), HasSubstr("line 2: it is not clear where the pair"));
  EXPECT_THAT(Read("pair,rate\nEUR/USD,1.08\n"), HasSubstr("a pair needs a bid and an ask"));
  EXPECT_THAT(Warnings(header + "A/B,2,3\nA/B,4,5\n"),
              HasSubstr("on line 3, a pair is quoted again"));
  EXPECT_EQ(Read(header + "A/B,2,\n"), "line 2: the ask is missing");
  EXPECT_THAT(Read(header + "A/B,-2,3\n"), HasSubstr("line 2: the rate \"-2\" is negative"));
  EXPECT_THAT(Warnings(header + "A/B,3.1,3\n"), HasSubstr("on line 2, the bid is above the ask"));
}

}  // namespace
}  // namespace negpath::reading

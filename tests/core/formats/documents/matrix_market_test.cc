#include <string>

#include "absl/strings/str_replace.h"
#include "tests/core/formats/documents/outcome.h"

namespace negpath::test {
namespace {

std::string Matrix(const std::string& kind, const std::string& body) {
  return "%%MatrixMarket matrix " + kind + "\n" + body;
}

std::string General(const std::string& body) { return Matrix("coordinate real general", body); }

TEST(MatrixMarket, LeadsFromRowToColumnAndKeepsZerosRepeatsAndLoneVertices) {
  const std::string file = General("% note\n\n4 4 4\n1 2 -1.5\n2 3 0\n% more\n1 2 7\n3 3 1e-2");
  EXPECT_EQ(Edges(file), "1>2 -1.5, 2>3 0, 1>2 7, 3>3 0.01");
  EXPECT_EQ(Vertices(file), "1 2 3 4");
  EXPECT_THAT(Understood(file), HasSubstr("matrix: coordinate real general"));
  EXPECT_EQ(Edges(General("2 2 1\n1 2 3\n"), {.transpose = true}), "2>1 3");
}

TEST(MatrixMarket, MirrorsASymmetricMatrixButNotItsDiagonal) {
  EXPECT_EQ(Edges(Matrix("coordinate integer symmetric", "2 2 2\n1 1 4\n2 1 -3\n")),
            "1>1 4, 2>1 -3, 1>2 -3");
}

TEST(MatrixMarket, NegatesTheMirrorOfASkewMatrixAtTheSamePosition) {
  const std::string file =
      Matrix("coordinate real skew-symmetric", "3 3 3\n2 1 -.5\n3 1 inf\n3 2 +2\n");
  ASSERT_EQ(Edges(file), "2>1 -0.5, 1>2 0.5, 3>2 2, 2>3 -2");
  EXPECT_THAT(ReadGraph(file)->origin.positions, ::testing::ElementsAre(0, 0, 2, 2));
}

TEST(MatrixMarket, SaysThatAPatternWeighsOne) {
  const std::string file = Matrix("coordinate pattern symmetric", "2 2 1\n2 1\n");
  EXPECT_EQ(Edges(file), "2>1 1, 1>2 1");
  EXPECT_THAT(Understood(file), HasSubstr("every edge weighs 1"));
  EXPECT_EQ(Edges(file, {.default_weight = "2.5"}), "2>1 2.5, 1>2 2.5");
}

TEST(MatrixMarket, ReadsAnArrayDownItsColumns) {
  const std::string file = Matrix("array real general", "2 2\ninf\n2\n0\n4\n");
  EXPECT_EQ(Edges(file), "2>1 2, 1>2 0, 2>2 4");
  EXPECT_THAT(Understood(file), HasSubstr("1 zero off its diagonal"));
  EXPECT_EQ(Edges(Matrix("array real symmetric", "2 2\n1\n2\n3\n")), "1>1 1, 2>1 2, 1>2 2, 2>2 3");
  EXPECT_EQ(Edges(Matrix("array real skew-symmetric", "3 3\n1\n2\n3\n")),
            "2>1 1, 1>2 -1, 3>1 2, 1>3 -2, 3>2 3, 2>3 -3");
}

TEST(MatrixMarket, ReadsOtherWritersSpellings) {
  EXPECT_EQ(
      Edges("\n%matrixmarket MATRIX Coordinate Double General\r\n2\t2\t1\r\n 1 2 1.5D+02\r\n"),
      "1>2 150");
  EXPECT_EQ(Edges(General("2 2 1\n1 2 1,5\n"), {.decimal_mark = ","}), "1>2 1.5");
}

TEST(MatrixMarket, IsNeverTakenForAnEdgeListThatStartsWithItsSizes) {
  const std::string body = "2 2 1\n1 2 3\n";
  EXPECT_EQ(Edges("% licence\n# more\n" + General(body)), "1>2 3");
  EXPECT_EQ(Edges(absl::StrReplaceAll(General(body), {{" ", "\u00a0"}})), "1>2 3");
  ExpectRefused({{"A title\n" + General(body), "line 1: the file must start with a banner"},
                 {"\x1b[1m" + General(body), "line 1: the file must start with a banner"}});
}

TEST(MatrixMarket, RefusesWhatIsNoGraph) {
  ExpectRefused({
      {General("2 3 0\n"), "line 2: the matrix is not square: it has 2 rows and 3 columns"},
      {Matrix("coordinate complex hermitian", "1 1 0\n"), "line 1: the matrix is complex"},
      {Matrix("array pattern general", "1 1\n"), "a pattern has no values"},
      {Matrix("coordinate real", "1 1 0\n"), "nothing in place of general"},
      {"%%MatrixMarket vector coordinate real general\n", "\"vector\" in place of matrix"},
  });
  ExpectRefused({{"1 1 0\n", "must start with a banner"}}, {.format = Format::kMatrixMarket});
}

TEST(MatrixMarket, RefusesDamageWithItsLine) {
  ExpectRefused({
      {General(""), "ends before the size"},
      {General("2 2 2\n1 2 3\n"), "line 3: the file ends after 1 of the matrix's 2 entries"},
      {General("2 2 1\n1 2 3\n2 1 3\n"), "line 4: there are more than the 1 entry"},
      {General("2 2 1\n0 1 3\n"), "line 3: row 0 is out of range"},
      {General("2 2 1\n1 3 3\n"), "line 3: column 3 is out of range"},
      {General("2 2 1\n1 2\n"), "line 3: the value is missing"},
      {General("2 2 1\n1 2 3 4\n"), "line 3: there is \"4\" after the value"},
      {General("2 2 1\n1 2 NaN\n"), "line 3: \"NaN\""},
      {General("2 2 1\n1 2 1,5\n"), "--decimal-mark"},
      {Matrix("coordinate pattern general", "2 2 1\n1 2 3\n"), "a pattern has no values"},
      {Matrix("coordinate real skew-symmetric", "2 2 1\n1 1 3\n"), "only zeros on its diagonal"},
  });
  ExpectRefused({{General("1 1 0\n"), "no columns"}}, {.weight_column = "cost"});
}

TEST(MatrixMarket, RefusesASizeBeyondTheLimitsAtOnce) {
  ExpectRefused({
      {General("1000000000000 1000000000000 1\n"), "line 2: 1000000000000 vertices are more than"},
      {General("2 2 1000000000000\n"), "line 2: 1000000000000 edges are more than"},
      {General("2 2 " + Repeated("9", 30) + "\n"), "beyond every limit"},
      {Matrix("array real general", "100000 100000\n"), "10000000000 edges are more than"},
  });
}

}  // namespace
}  // namespace negpath::test

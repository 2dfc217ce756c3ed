#include <string>
#include <utility>

#include "core/formats/documents/documents.h"
#include "tests/core/formats/documents/outcome.h"

namespace negpath::test {
namespace {

TEST(Constraints, ReadsEverySpellingOfOneBound) {
  for (const char* line : {"b - a <= 5",
                           "b-a<=5",
                           "b - a =< +5",
                           "a - b >= -5",
                           "a - b => - 5",
                           "b <= a + 5",
                           "b <= 5 + a",
                           "a >= b - 5",
                           "a >= b-5",
                           "5 >= b - a",
                           "-a + b <= 5e0",
                           "b - a - 5 <= 0",
                           "b + 0.1 <= a + 5.1",
                           "(b - a) <= 5",
                           "b - (a + 2) <= 3",
                           "b − a ≤ 5",
                           "a – b ≥ −5",
                           "b\u00a0-\u00a0a\t⩽\u202f5",
                           "b - a <= 5;",
                           "1. b - a <= 5",
                           "(12) gap: b - a <= 5",
                           "3) 5 >= b - a",
                           "* b - a <= 5",
                           "•\tb - a <= 5",
                           "5. >= b - a",
                           "(5) + a >= b",
                           "b - a <= 5,,",
                           "b - a <= 5 # why <= 6",
                           "b - a <= 5 // why",
                           "the gap (max): b - a <= 5",
                           "\"b - a <= 5\",",
                           "\"b\" - 'a' <= 5",
                           "# note\n\n% note\nsubject to:\nb - a <= 50e−1\r\n"}) {
    EXPECT_EQ(Edges(line), "a>b 5") << line;
  }
}

TEST(Constraints, AreNotTakenForDimacsOrForATable) {
  EXPECT_EQ(Edges("c - a <= 5"), "a>c 5");
  EXPECT_EQ(Edges("p - 3 <= a"), "a>p 3");
  EXPECT_EQ(Edges("a <= 5\nb <= 6"), "0>a 5, 0>b 6");
}

TEST(Constraints, WarnsIfEveryMinusMayBeABullet) {
  EXPECT_THAT(Understood("- x <= 3\n- y >= 1"), HasSubstr("if it is a bullet"));
  EXPECT_THAT(Understood("- x <= 3\ny >= 1"), ::testing::Not(HasSubstr("bullet")));
}

TEST(Constraints, ReadsEqualitiesChainsAndRanges) {
  EXPECT_EQ(Edges("b - a = 5\nc == b"), "a>b 5, b>a -5, b>c 0, c>b 0");
  for (const char* line :
       {"1 <= b - a <= 5", "a + 1 <= b <= a + 5", "b - a in [1, 5]", "b - a ∈ [1,5]",
        "b - a >= 1; b - a <= 5", "b - a >= 1 and b <= a + 5"}) {
    EXPECT_EQ(Edges(line), "b>a -1, a>b 5") << line;
  }
  EXPECT_EQ(Edges("b - a in [-inf, 5]\nb - a <= ∞"), "a>b 5");
}

TEST(Constraints, MeasuresABoundOnOneVariableFromZero) {
  EXPECT_EQ(Edges("x <= 5\nx >= 2\ny = 1"), "0>x 5, x>0 -2, 0>y 1, y>0 -1");
  EXPECT_THAT(Understood("x <= 5"), HasSubstr("measured from the vertex 0"));
  ExpectRefused({{"x <= 5\n\"0\" - x <= 1", "line 2: a variable is called \"0\""}});
}

TEST(Constraints, ReadsNamesInTheOrderWritten) {
  EXPECT_EQ(Vertices("t[1, 2] >= t[1,2] - 1\nend(big job) - x_{i-1} <= 1\nZürich.start <= y'\n"
                     "\"job-1\" - “cut # 2” <= 1\n\"say \"\"a\"\"\" <= '7'"),
            "t[1,2] end(big job) x_{i-1} Zürich.start y' job-1 cut # 2 say \"a\" 7");
}

TEST(Constraints, TakesNoColonInQuotesForTheEndOfALabel) {
  EXPECT_EQ(Edges("'a: b' - c <= 1\nBob's rule: c - `d: e` <= 2"), "c>a: b 1, d: e>c 2");
}

TEST(Constraints, KeepsEachEdgesOwnLine) {
  const absl::StatusOr<NamedGraph> graph =
      ReadGraph("# plan\n  gap: b - a = 5 # why\r\n\nc <= inf\n1 <= c - b <= 2");
  ASSERT_TRUE(graph.ok()) << graph.status();
  const Origin& origin = graph->origin;
  EXPECT_TRUE(origin.meaning.constraints);
  EXPECT_THAT(origin.line_numbers, ::testing::ElementsAre(2, 2, 5, 5));
  EXPECT_THAT(origin.positions, ::testing::ElementsAre(0, 0, 2, 3));
  EXPECT_EQ(origin.lines[1], "gap: b - a = 5 # why");
  EXPECT_EQ(origin.lines[2], "1 <= c - b <= 2");
}

TEST(Constraints, SkipsATitleWithAWarningAndNothingLater) {
  EXPECT_THAT(Understood("Plan for May\n(draft)\nb - a <= 5"),
              HasSubstr("line 1, \"Plan for May\", compares nothing"));
  ExpectRefused({{"b - a <= 5\nc - b 5", "line 2: there is \"5\" in place of <=, >= or ="}});
}

TEST(Constraints, TakesADecimalCommaOnlyWhenTold) {
  ExpectRefused({{"b - a <= 1,5", "--decimal-mark"}});
  EXPECT_EQ(Edges("b - a in [0,5; 1,5]", {.decimal_mark = ","}), "b>a -0.5, a>b 1.5");
  ExpectRefused({{"b - a <= 1.500", "has a point"}}, {.decimal_mark = ","});
}

TEST(Constraints, RefusesWhatIsNoDifferenceConstraintWithAdvice) {
  ExpectRefused({
      {"b - a < 5", "line 1: the strict \"<\" has no tightest solution; write <="},
      {"b > a", "write >="},
      {"b - a != 5", "is no difference constraint"},
      {"b + a <= 5", "the sum of \"b\" and \"a\""},
      {"b - a - c <= 5", "at most two variables"},
      {"2b - a <= 5", "no factors or units"},
      {"2 * b - a <= 5", "neither multiplies nor divides"},
      {"b - a <= 5 days", "\"days\" in place of the end"},
      {"b - a <= 9:30", "\"9:30\" is not a number"},
      {"b - a <= 5%", "\"%\" in place of the end"},
      {"b - a <= 5 or a - b <= 5", "no choice"},
      {"|b - a| <= 5", "-5 <= a - b <= 5"},
      {"end of b - a <= 5", "quote a name"},
      {"end-2 - start-1 <= 5", "may be a name or a difference"},
      {"x - task:b <= 5", "\":\" in place of"},
      {"1 - 2 <= 5", "no variable"},
      {"b - a <= NaN", "\"NaN\""},
      {"b - a <= -inf", "no numbers can meet"},
      {"a <= 1\nb - a <=", "line 2: the line ends in place of a name or a number"},
      {"a <= 1\n(b - a <= 1", "in place of )"},
      {"a <= 1\n\"b - a <= 1", "a quote is not closed"},
      {Repeated("a <= 1;", 17), "more comparisons than the limit of 16"},
      {"a <= 1\n#" + Repeated("x", 65536), "line 2: the line is longer than the limit of 65536"},
  });
  ExpectRefused({{"b - a <= 5", "--undirected does not apply"}}, {.undirected = true});
  ExpectRefused({{"# nothing\n", "there is no constraint"}}, {.format = Format::kConstraints});
}

TEST(DetectDocument, LeavesTablesAlone) {
  for (const char* table :
       {"[a],[b],1\n", "{x},{y},1\n", "<b>,<i>,1\n", "a<=b,c,1\n", "a,b<=c,1\n", "a=1 b=2 3\n",
        "sep=;\nfrom;to;weight\n", "=1+1,b,2\n", "a -> b 3\n", "n = 3\nfrom,to,weight\na,b,1\n",
        "n = 3\na b 1\nb c 2\n", "# x - y <= 1\n1 2 3\n", "from,to,weight,note\na,b,1,x - y <= 1\n",
        "from,to,weight\nx=1,x=2,3\nx=2,x=3,4\n", "c n = 2\nc m = 0\np sp 2 0\n"}) {
    EXPECT_EQ(DetectDocument(table), std::nullopt) << table;
  }
}

}  // namespace
}  // namespace negpath::test

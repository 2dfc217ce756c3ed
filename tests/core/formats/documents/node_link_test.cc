#include <string>

#include "tests/core/formats/documents/outcome.h"

namespace negpath::test {
namespace {

std::string Links(const std::string& links) {
  return "{\"directed\": true, \"links\": [\n" + links + "]}";
}

// The edge a -> b, on line 2.
std::string Link(const std::string& attributes) {
  return Links(R"({"source": "a", "target": "b", )" + attributes + "}");
}

TEST(NodeLink, KeepsTheOrderOfNodesLoneNodesAndParallelEdges) {
  const std::string file = R"({"directed": true, "multigraph": true, "graph": {"nodes": 3},
    "nodes": [{"id": "z"}, {"pos": [1, {"id": 2}], "id": 7}, {"id": "caf\u00e9", "ID": 1}],
    "edges": [{"weight": 2, "source": 7, "target": "z", "key": 0},
              {"source": 7, "target": "z", "key": 1, "weight": -1, "x": {"weight": 9}}]})";
  EXPECT_EQ(Vertices(file), "z 7 café");
  EXPECT_EQ(Edges(file), "7>z 2, 7>z -1");
  EXPECT_THAT(Understood(file), HasSubstr("weight attribute: weight"));
}

TEST(NodeLink, TakesItsKeysInAnyOrder) {
  const std::string file = R"({"links": [{"source": "b", "target": "a", "weight": 1}],
    "nodes": [{"id": "a"}, {"id": "b"}], "directed": false})";
  EXPECT_EQ(Vertices(file), "a b");
  EXPECT_EQ(Edges(file), "b>a 1, a>b 1");
}

TEST(NodeLink, ReadsNumbersFromTheirOwnDigits) {
  EXPECT_EQ(Edges(Link(R"("weight": 9007199254740993)")), "a>b 9007199254740993");
  EXPECT_EQ(Edges(Link(R"("weight":-1E-7)")), "a>b -0.0000001");
  EXPECT_EQ(Edges(Link(R"("weight": " 2.50 ")")), "a>b 2.5");
  EXPECT_EQ(Edges(Link(R"("weight": 0.1000000000000000055511151231257827)")),
            "a>b 0.1000000000000000055511151231257827");
  EXPECT_EQ(Edges(Links(R"({"source": 18446744073709551617, "target": -1, "weight": 0})")),
            "18446744073709551617>-1 0");
}

TEST(NodeLink, ReadsPythonsWordsForNumbers) {
  EXPECT_EQ(Edges(Links(R"({"source": "NaN", "target": "\"Infinity", "weight": 1, "x": NaN},
                           {"source": "a", "target": "b", "weight": Infinity, "y": [-Infinity]})")),
            "NaN>\"Infinity 1");
  ExpectRefused({{Link(R"("weight": NaN)"), "line 2: \"NaN\""}});
}

TEST(NodeLink, NamesATupleAsPythonPrintsIt) {
  EXPECT_EQ(Edges(R"({"directed": true, "nodes": [{"id": [0, 1]}, {"id": ["a", [2, 3]]}],
                      "links": [{"source": [0, 1], "target": ["a", [2, 3]], "weight": 4}]})"),
            "(0, 1)>('a', (2, 3)) 4");
}

TEST(NodeLink, ReadsEndsAsPlacesOnlyWhenTheyCanNameNoNode) {
  const auto with = [](const std::string& nodes) {
    return R"({"directed": true, "links": [{"source": 1, "target": 0, "weight": 5}], "nodes": )" +
           nodes + "}";
  };
  EXPECT_EQ(Edges(with(R"([{"name": "a"}, {"name": "b"}])")), "b>a 5");
  EXPECT_THAT(Understood(with(R"([{"id": "a"}, {"id": "b"}])")), HasSubstr("read as places"));
  EXPECT_EQ(Edges(with("[{}, {}]")), "1>0 5");
  EXPECT_EQ(Edges(with("[1, 0]")), "1>0 5");
  EXPECT_THAT(Understood(with("[1, 2]")), HasSubstr("1 vertex that the list of nodes lacks"));
  ExpectRefused({{with("[{}]"), "\"1\" is no place"}});
}

TEST(NodeLink, WarnsWhenTheDirectionIsNotStated) {
  const std::string file = R"({"edges": [{"from": "a", "to": "b", "Cost": 1}]})";
  EXPECT_EQ(Edges(file), "a>b 1");
  EXPECT_THAT(Understood(file), HasSubstr("does not say whether its edges are directed"));
}

TEST(NodeLink, ChoosesAttributesByTheFlags) {
  const std::string file = Link(R"("from": "x", "to": "y", "weight": 1, "Dist": 2, "dist": 3)");
  EXPECT_EQ(Edges(file), "a>b 1");
  EXPECT_EQ(Edges(file, {.from_column = "TO", .to_column = "from", .weight_column = "dist"}),
            "y>x 3");
  ExpectRefused({{Link(R"("weight": 1)"), "no edge has \"dsit\""}},
                {.weight_column = "dsit", .default_weight = "1"});
}

TEST(NodeLink, RanksAttributesAsATablesHeadingsAre) {
  const std::string file = Link(R"("value": 1, "rate": 2, "weight": 3)");
  EXPECT_EQ(Edges(file), "a>b 3");
  EXPECT_EQ(Edges(file, {.weights = WeightKind::kRate}), "a>b 2");
  EXPECT_THAT(Understood(Link(R"("value": 1)")), HasSubstr("\"value\" is taken for the weight"));
}

TEST(NodeLink, GuessesNoWeight) {
  ExpectRefused({
      {Link(R"("toll": 1)"), R"(line 2: the edge has no weight, only "source", "target", "toll")"},
      {Link(R"("weight": null)"), "--default-weight"},
      {Link(R"("weight": true)"), "\"true\" is not a number"},
      {Link(R"("weight": [1])"), "is not a number"},
      {Link(R"("weight": 1, "weight": 2)"), "has \"weight\" twice"},
      {Link(R"("weight": 1, "cost": 2)"), "choose with --weight-column"},
      {Link("\"weight\": 1},\n{\"source\": 1, \"target\": 2, \"cost\": 2"), "line 3: both"},
  });
  EXPECT_EQ(Edges(Link(R"("weight": null)"), {.default_weight = "4"}), "a>b 4");
}

TEST(NodeLink, RefusesOtherJsonAndDamagedJson) {
  ExpectRefused({
      {R"({"nodes": [], "adjacency": []})", "no list of \"links\" or \"edges\""},
      {R"([{"source": 1}])", "is an object"},
      {R"({"links": [], "edges": []})", "\"edges\" follows \"links\""},
      {R"({"directed": "no"})", "must be true or false"},
      {R"({"nodes": [{"id": 1}, {"id": "1"}]})", "two nodes are called \"1\""},
      {R"({"nodes": [{"id": 1}, {}]})", "the node has no \"id\""},
      {Links("[1, 2]"), "line 2: an edge must be an object"},
      {Links(R"({"source": 1, "weight": 2})"), "line 2: the edge has no target"},
      {Link("\"weight\": 1,\n"), "line 3: this is not JSON"},
      {Link(R"("weight": 1)") + "\n{}", "line 3: this is not JSON"},
      {"{\"links\": [\n", "unexpected end of input"},
      {"{\n  // why\n}", "line 2: this is not JSON: invalid literal, near \"// why\""},
      {"```json\n{}\n```", "line 1: this is not JSON"},
      {"{'directed': True}", "line 1: this is not JSON"},
  });
}

TEST(NodeLink, ReadsOneLineOfAnyLengthAndCountsLinesAcrossItsPieces) {
  const ReadOptions options = {.limits = {.max_line_bytes = 40}};
  const std::string link =
      R"({"source":"a,]","x":[[1,2],{"y":3,"z":4}],"target":"b","weight":10},)";
  const std::string file = Links(Repeated(link, 1500) + R"({"source":1,"target":2,"weight":3})");
  EXPECT_EQ(Edges(file, options), Repeated("a,]>b 10, ", 1500) + "1>2 3");
  ExpectRefused({{Links(Repeated(link + "\n", 1500)), "line 1502: this is not JSON"},
                 {Links(Repeated(link + "\n", 1500) + "{}"), "line 1502: the edge has no source"}},
                options);
}

TEST(NodeLink, KeepsToTheLimits) {
  const auto nested = [](int depth) {
    return R"({"links": [], "graph": )" + Repeated("[", depth - 1) + Repeated("]", depth - 1) + "}";
  };
  EXPECT_EQ(Edges(nested(64)), "");
  ExpectRefused({{nested(65), "nested deeper than the limit of 64"},
                 {"{\"a\": " + Repeated("11", 600000), "a value is longer than the limit"},
                 {"{\"a\": \"" + Repeated("x,", 600000), "a value is longer than the limit"}});
  ExpectRefused({{Link(R"("weight": 1)"), "more vertices than the limit of 1"}},
                {.limits = {.max_vertices = 1}});
  ExpectRefused({{Link(R"("weight": 1)"), "more edges than the limit of 0"}},
                {.limits = {.max_edges = 0}});
}

}  // namespace
}  // namespace negpath::test

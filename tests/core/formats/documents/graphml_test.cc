#include <string>

#include "tests/core/formats/documents/outcome.h"

namespace negpath::test {
namespace {

constexpr char kWeightKey[] = R"(<key id="d0" for="edge" attr.name="weight"/>)";

// The body starts on line 2.
std::string GraphMl(const std::string& body, const std::string& keys = kWeightKey) {
  return "<graphml>" + keys + "<graph edgedefault=\"directed\">\n" + body + "</graph></graphml>";
}

std::string EdgeWith(const std::string& data, const std::string& attributes = "") {
  return R"(<edge source="a" target="b" )" + attributes + ">" + data + "</edge>";
}

std::string Datum(const std::string& key, const std::string& value) {
  return "<data key=\"" + key + "\">" + value + "</data>";
}

TEST(GraphMl, KeepsTheOrderOfNodesEvenAfterTheEdges) {
  const std::string file = "\n <?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE graphml>" +
                           GraphMl(EdgeWith(Datum("d0", "\n <![CDATA[-1]]>.&#53; ")) +
                                   R"(<node id="caf&#233; &amp; é"/><node id="b"/><node id="a"/>)");
  EXPECT_EQ(Vertices(file), "café & é b a");
  EXPECT_EQ(Edges(file), "a>b -1.5");
}

TEST(GraphMl, LetsAnEdgeOverrideItsGraphsDirection) {
  EXPECT_EQ(
      Edges(GraphMl(EdgeWith(Datum("d0", "1"), "directed='false'") +
                    "<node id='group'><graph edgedefault='undirected'>" +
                    EdgeWith(Datum("d0", "2")) + EdgeWith(Datum("d0", "3"), "directed='true'") +
                    "</graph></node>" + EdgeWith(Datum("d0", "4")))),
      "a>b 1, b>a 1, a>b 2, b>a 2, a>b 3, a>b 4");
}

TEST(GraphMl, ReadsTheKeysThatNetworkXWritesForEachType) {
  const std::string keys = std::string(kWeightKey) + R"(<key id="d1" for="edge" attr.name="weight"/>
    <key id="d2" for="node" attr.name="cost"/> <key id="d3" for="edge" attr.name="source"/>)";
  EXPECT_EQ(
      Edges(GraphMl(
          EdgeWith(Datum("d0", "1") + Datum("d3", "survey")) + EdgeWith(Datum("d1", "2.5")), keys)),
      "a>b 1, a>b 2.5");
}

TEST(GraphMl, PrefersTheKeysDefaultToTheFlag) {
  const std::string file = GraphMl(EdgeWith("") + EdgeWith(Datum("w", "1")),
                                   "<key id='w' attr.name='Cost'><default>7</default></key>");
  EXPECT_EQ(Edges(file, {.default_weight = "9"}), "a>b 7, a>b 1");
  EXPECT_THAT(Understood(file), HasSubstr("default weight: 7, for 1 edge"));
  EXPECT_EQ(Edges(GraphMl(EdgeWith("")), {.default_weight = "9"}), "a>b 9");
  const auto key = [](const std::string& id, const std::string& value) {
    return "<key id='" + id + "' attr.name='weight'><default>" + value + "</default></key>";
  };
  const std::string edge = EdgeWith(Datum("price", "1"));
  EXPECT_EQ(Edges(GraphMl(edge, key("d0", "7") + key("d1", "7"))), "a>b 7");
  ExpectRefused({{GraphMl(edge, key("d0", "7") + key("d1", "8")), "\"weight\" twice"}});
}

TEST(GraphMl, ChoosesAKeyByItsNameOrItsId) {
  const std::string file =
      GraphMl(EdgeWith(Datum("Value", "1") + Datum("d1", "2")),
              "<key id='Value' for='edge'><default/></key><key id='d1' attr.name='time'/>");
  EXPECT_EQ(Edges(file, {.weight_column = "value"}), "a>b 1");
  EXPECT_EQ(Edges(file, {.weight_column = "time"}), "a>b 2");
  EXPECT_EQ(Edges(file, {.weight_column = "d1"}), "a>b 2");
  EXPECT_THAT(Understood(file), HasSubstr("\"Value\" is taken for the weight"));
  ExpectRefused({{file, R"("Value", "time"; choose an attribute with --weight-column)"}},
                {.weight_column = "toll"});
}

TEST(GraphMl, PassesOverOtherVocabularies) {
  EXPECT_EQ(Edges(GraphMl(EdgeWith(Datum("d9", "<y:Line><edge/></y:Line>"), "weight='3'"))),
            "a>b 3");
  EXPECT_EQ(Edges("<g:graphml xmlns:g='x'><g:graph edgedefault='directed'><y:edge/>"
                  "<g:edge source='a' target='b' weight='1'/></g:graph></g:graphml>"),
            "a>b 1");
}

TEST(GraphMl, NeitherFetchesNorExpandsEntities) {
  const std::string graph = GraphMl("<node id='&e;'/>");
  ExpectRefused({
      {"<!DOCTYPE graphml [<!ENTITY e SYSTEM 'other.xml'>]>" + graph, "line 1: a DOCTYPE"},
      {"<!DOCTYPE graphml [<!ENTITY d 'x'><!ENTITY e '&d;&d;'>]>" + graph, "line 1: a DOCTYPE"},
      {"<!DOCTYPE graphml SYSTEM 'other.dtd'>" + graph, "line 1: a DOCTYPE"},
      {graph, "line 2: this is not XML: undefined entity"},
  });
}

TEST(GraphMl, RefusesWhatItWouldHaveToDropOrGuess) {
  ExpectRefused({
      {GraphMl("<hyperedge/>"), "line 2: a hyperedge"},
      {GraphMl("<locator/>"), "another file"},
      {GraphMl("</graph><graph>"), "a second graph"},
      {GraphMl("<node id='a'><edge/></node>"), "<edge> is out of place"},
      {GraphMl("<node/>"), "has no id"},
      {GraphMl("<node id='a'/>\n<node id='a'/>"), "line 3: two nodes are called \"a\""},
      {GraphMl("<edge source='a'/>"), "line 2: the edge has no target"},
      {GraphMl(EdgeWith(Datum("d0", ""))), "line 2: the edge has no weight"},
      {GraphMl(EdgeWith(Datum("d0", "nan"))), "line 2: \"nan\""},
      {GraphMl(EdgeWith(Datum("d0", "1<b/>2"))), "must be plain text"},
      {GraphMl(EdgeWith(Datum("d0", "1") + Datum("d0", "2"))), "twice"},
      {GraphMl(EdgeWith("", "directed='both'")), "neither directed nor undirected"},
      {GraphMl("", Repeated(kWeightKey, 2)), "two keys have the id"},
      {"<?xml version='1.0'?><gexf/>", "\"gexf\", so it is not GraphML"},
      {"<graphml/>", "has no <graph>"},
      {"\n<graphml>\n<graph>", "line 3: the file ends before its elements do"},
  });
}

TEST(GraphMl, KeepsToTheLimits) {
  const std::string huge = Repeated("x", 300000);
  std::string names;
  for (int i = 0; i < 20000; ++i) names += "<n" + std::to_string(i) + "/>";
  ExpectRefused(
      {
          {GraphMl(Repeated("<a>", 63)), "nested deeper than the limit of 64"},
          {GraphMl("<node id='" + huge.substr(0, 1000) + "'/>"), "a tag or a comment is longer"},
          {"<graphml a='" + huge, "a tag or a comment is longer"},
          {"<!--" + huge, "a tag or a comment is longer"},
          {"<graphml>" + huge, "the text between two tags is longer"},
          {GraphMl(names), "the different names of elements"},
      },
      {.limits = {.max_line_bytes = 1000}});
  EXPECT_EQ(Edges(GraphMl(Repeated(EdgeWith(Datum("d0", "1")), 2000)),
                  {.limits = {.max_line_bytes = 100}}),
            Repeated("a>b 1, ", 1999) + "a>b 1");
}

}  // namespace
}  // namespace negpath::test

// Edits as text, and edited graphs as files.
#include "core/update/edit_text.h"

#include <sstream>

#include "core/update/graph_writer.h"
#include "tests/core/update/editing.h"

namespace negpath::test {
namespace {

using ::testing::ElementsAre;

TEST(EditText, NamesAnEdgeByIdOrByItsEnds) {
  EXPECT_EQ(ParseEdit(Edit::Action::kRemove, "12")->edge, 12);
  const Edit edit = ParseEdit(Edit::Action::kReweight, R"(1, "a, b", -2.5)").value();
  EXPECT_EQ(edit.edge, std::nullopt);
  EXPECT_EQ(edit.from + "|" + edit.to + "|" + edit.weight, "1|a, b|-2.5");
  EXPECT_THAT(ParseEdit(Edit::Action::kAdd, "a,b"), IsBadInput("expected FROM,TO,WEIGHT"));
  EXPECT_THAT(ParseEdit(Edit::Action::kRemove, "-1"), IsBadInput("not an edge's id"));
  EXPECT_THAT(ParseEdit(Edit::Action::kRemove, "\"a,b"), IsBadInput("never closed"));
}

TEST(EditText, ReadsATableAsASpreadsheetSavesIt) {
  const EditTable table =
      ParseEditTable("\ufeffFrom;To;Action;Weight;Edge\r\n\"x\ny\";b;add;1;\r\n\r\n;;REMOVE;;4")
          .value();
  EXPECT_THAT(table.lines, ElementsAre(2, 5));
  EXPECT_EQ(table.edits[0].from, "x\ny");
  EXPECT_EQ(table.edits[1].edge, 4);
}

TEST(EditText, NamesTheLineAtFault) {
  const std::string head = "action,edge,from,to,weight\n";
  const std::vector<std::pair<std::string, const char*>> cases = {
      {"add,a,b,1\n", "line 1: the heading \"add\""},
      {"from,to\n", "line 1: no column is headed action"},
      {"action,to,to\n", "line 1: the heading \"to\" comes twice"},
      {head + "drop,1\n", "line 2: the action must be"},
      {head + "remove,1\nremove,,a\n", "line 3: the row needs both from and to"},
      {head + "remove,1,a,b\n", "line 2: give an edge or its ends"},
      {head + "add,1,a,b,2\n", "line 2: a new edge takes the next id"},
      {head + "add,,a,b,1,5\n", "line 2: the row has more fields"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(ParseEditTable(text), IsBadInput(cause));
}

TEST(GraphWriter, AnEditedGraphReadsBackTheSame) {
  for (const WeightKind weights : {WeightKind::kCost, WeightKind::kRate}) {
    for (const bool undirected : {false, true}) {
      const ReadOptions options = {.undirected = undirected, .weights = weights};
      GraphEditor editor(Read("from,to,weight\na,b,4\nb,lone,3\n\"c,d\",a,2\n", options));
      Apply(editor, {Edit::Remove(1), Edit::Add("b", "b", "0.25"), Edit::Add("a", "e", "1")});
      Apply(editor, {Edit::Remove(4)});
      std::ostringstream out;
      const std::vector<std::string> notes = WriteGraphCsv(Now(editor), out);
      const NamedGraph read = Read(out.str(), options);
      EXPECT_EQ(Listing(read), Listing(Now(editor)));
      EXPECT_EQ(read.graph.vertex_count(), 5);
      EXPECT_EQ(notes.size(), (undirected ? 1 : 0) + (weights == WeightKind::kRate ? 1 : 0));
    }
  }
}

}  // namespace
}  // namespace negpath::test

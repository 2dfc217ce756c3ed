#include "tests/core/formats/documents/writings.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/formats/decimal.h"

namespace negpath::test {
namespace {

using Write = std::function<std::string(const Sample&, const Pen&)>;

// A text in which $n and $m are the counts, $N is `node` for each vertex, and $E is `edge` for each
// edge. In those, $a and $b are names and $i counts from 0. $w is the weight, $x its negation and
// $s it plus the spread; $c is it with a decimal comma, and $j as JSON must have it.
Write Pattern(const std::string& file, const std::string& edge, const std::string& node = "",
              const std::string& between = "") {
  return [=](const Sample& sample, const Pen& pen) {
    std::string nodes;
    for (const std::string& name : sample.names) {
      absl::StrAppend(&nodes, nodes.empty() ? "" : between,
                      absl::StrReplaceAll(node, {{"$a", name}}));
    }
    std::string edges;
    int index = 0;
    for (const auto& [from, to, weight] : sample.edges) {
      absl::StrAppend(&edges, edges.empty() ? "" : between,
                      absl::StrReplaceAll(edge, {{"$a", sample.names[from]},
                                                 {"$b", sample.names[to]},
                                                 {"$i", std::to_string(index++)},
                                                 {"$w", pen(weight)},
                                                 {"$x", pen(-weight)},
                                                 {"$s", pen(weight + kSpreadHundredths)},
                                                 {"$c", pen(weight, ',')},
                                                 {"$j", FormatDecimal(weight, 2)}}));
    }
    return absl::StrReplaceAll(file, {{"$n", std::to_string(sample.names.size())},
                                      {"$m", std::to_string(sample.edges.size())},
                                      {"$N", nodes},
                                      {"$E", edges}});
  };
}

std::vector<std::vector<std::string>> Cells(const Sample& sample, const Pen& pen,
                                            const std::string& none) {
  std::vector cells(sample.names.size(), std::vector(sample.names.size(), none));
  for (const auto& [from, to, weight] : sample.edges) cells[from][to] = pen(weight);
  return cells;
}

Write SquareTable(const std::string& separator, const std::string& none) {
  return [=](const Sample& sample, const Pen& pen) {
    std::string text;
    for (const std::string& name : sample.names) absl::StrAppend(&text, separator, name);
    size_t row = 0;
    for (const std::vector<std::string>& cells : Cells(sample, pen, none)) {
      absl::StrAppend(&text, "\n", sample.names[row++]);
      for (const std::string& cell : cells) absl::StrAppend(&text, separator, cell);
    }
    return text + "\n";
  };
}

std::string MatrixArray(const Sample& sample, const Pen& pen) {
  const auto cells = Cells(sample, pen, "inf");
  std::string text = absl::StrCat("%%MatrixMarket matrix array real general\n", cells.size(), " ",
                                  cells.size(), "\n");
  for (size_t column = 0; column < cells.size(); ++column) {
    for (const std::vector<std::string>& row : cells) absl::StrAppend(&text, row[column], "\n");
  }
  return text;
}

Write Coordinates(const std::string& symmetry) {
  return Pattern("%%MatrixMarket matrix coordinate integer " + symmetry + "\n% a\n$n $n $m\n$E",
                 "$a $b $w\n");
}

Write NodeLink(const std::string& file) {
  return Pattern(file, R"({"source": "$a", "weight": $j, "target": "$b"})", R"({"id": "$a"})",
                 ", ");
}

Write GraphMlOf(const std::string& direction) {
  return Pattern(R"(<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="weight" attr.type="double"/>
<graph edgedefault=")" +
                     direction + "\">\n$N$E</graph>\n</graphml>\n",
                 "<edge source=\"$a\" target=\"$b\"><data key=\"d0\">$w</data></edge>\n",
                 "<node id=\"$a\"/>\n");
}

}  // namespace

std::string Pen::operator()(int64_t hundredths, char mark) const {
  if (plain_) return FormatDecimal(hundredths, 2);
  std::string digits = FormatDecimal(std::abs(hundredths), 2);
  if (random_.Below(4) == 0) digits = absl::StrCat(std::abs(hundredths), "e-2");
  if (digits.starts_with("0.") && random_.Below(2) == 0) digits.erase(0, 1);
  std::replace(digits.begin(), digits.end(), '.', mark);
  const bool unusual = random_.Below(3) == 0;
  if (hundredths >= 0) return (unusual ? "+" : "") + digits;
  return (unusual && unicode_ ? "\u2212" : "-") + digits;
}

std::vector<Writing> AllWritings() {
  const std::string row = "$a,$b,$w\n";
  return {
      {"csv", Pattern("from,to,weight\n$E", row)},
      {"csv_without_header", Pattern("$E", row)},
      {"csv_in_any_case_and_order", Pattern("COST,Note,Target,SOURCE\n$E", "$w,x,$b,$a\n")},
      {"csv_u_v_length", Pattern("u,v,length\n$E", row)},
      {"csv_quoted", Pattern("\"from\",\"to\",\"weight\"\n$E", "\"$a\",\"$b\",\"$w\"\n")},
      {"csv_spaced", Pattern("from , to , weight\n$E", "  $a , $b,  $w \n")},
      {"csv_with_index", Pattern(",source,target,weight\n$E", "$i," + row)},
      {"csv_with_title", Pattern("Roads of May,,\n,,\nfrom,to,weight\n$E", row)},
      {"csv_with_comments", Pattern("# roads\nfrom,to,weight\n$E# the end\n", row + "\n,,\n")},
      {"csv_with_sep_line", Pattern("sep=;\nfrom;to;weight\n$E", "$a;$b;$c\n")},
      {"csv_with_decimal_commas", Pattern("from;to;weight\n$E", "$a;$b;$c\n")},
      {.name = "csv_by_flags",
       .write = Pattern("cost,here,there,toll\n$E", "7," + row),
       .options = {.from_column = "here", .to_column = "there", .weight_column = "Toll"}},
      {.name = "csv_transposed",
       .write = Pattern("from,to,weight\n$E", "$b,$a,$w\n"),
       .options = {.transpose = true}},
      {.name = "csv_undirected",
       .write = Pattern("from,to,weight\n$E", row),
       .way_back = WayBack::kSame,
       .options = {.undirected = true}},
      {"tsv", Pattern("from\tto\tweight\n$E", "$a\t$b\t$w\n")},
      {"snap",
       Pattern("# Nodes: $n Edges: $m\n# FromNodeId\tToNodeId\tWeight\n$E", "$a\t$b\t$w\n")},
      {"edge_list", Pattern("$E", "$a  $b $w\n")},
      {"counted_list", Pattern("$n $m\n$E", "$a $b $w\n"), true},
      {"counted_list_on_two_lines", Pattern("$n\n$m\n$E", " $a  $b $w\n"), true},
      {"dimacs", Pattern("c roads\np sp $n $m\n$E", "a $a $b $w\n"), true},
      {"dimacs_with_extra_columns", Pattern("p roads $n $m\n$E", "a $a $b $w $i\n"), true},
      {"square_table", SquareTable(",", "")},
      {"square_table_with_tabs", SquareTable("\t", "inf")},
      {.name = "bid_ask",
       .write = Pattern("base,quote,bid,ask\n$E", "$a,$b,$w,$s\n"),
       .way_back = WayBack::kAtAsk},
      {.name = "bid_ask_pairs",
       .write = Pattern("pair,bid,ask\n$E", "$a/$b,$w,$s\n"),
       .way_back = WayBack::kAtAsk},
      {"matrix_market", Coordinates("general"), true},
      {"matrix_market_symmetric", Coordinates("symmetric"), true, WayBack::kSame},
      {"matrix_market_skew", Coordinates("skew-symmetric"), true, WayBack::kNegated},
      {"matrix_market_array", MatrixArray, true},
      {"node_link", NodeLink("{\"directed\": true,\n\"nodes\": [$N],\n\"links\": [$E]}\n")},
      {"node_link_undirected", NodeLink(R"({"edges": [$E], "nodes": [$N], "directed": false})"),
       false, WayBack::kSame},
      {"graphml", GraphMlOf("directed")},
      {"graphml_undirected", GraphMlOf("undirected"), false, WayBack::kSame},
      {"constraints_at_most", Pattern("# plan\n$E", "\"$b\" - \"$a\" <= $w\n")},
      {"constraints_at_least", Pattern("Plan\n\n$E", "rule $i: '$a' >= '$b' + $x # why\n")},
      {"constraints_equal", Pattern("$E", "'$b' - '$a' = $w;\n"), false, WayBack::kNegated},
  };
}

}  // namespace negpath::test

#include "tests/fuzz/invariants.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/reader.h"
#include "core/formats/text.h"
#include "tests/core/formats/documents/reading.h"

namespace negpath::test {
namespace {

// Removes the bytes that choose the options, if `input` has them.
ReadOptions TakeOptions(Format format, std::string_view& input) {
  ReadOptions options = {
      .format = format, .limits = {.max_vertices = 500, .max_edges = 2000}, .threads = 1};
  if (input.size() < 3 || input[input.size() - 3] != kOptionsMark) return options;
  unsigned bits = static_cast<uint8_t>(input.back()) << 8 | static_cast<uint8_t>(input.end()[-2]);
  input.remove_suffix(3);
  const auto next = [&bits] { return (std::exchange(bits, bits >> 1) & 1) != 0; };
  if (next())
    options.limits = {.max_vertices = 9, .max_edges = 30, .max_line_bytes = 64, .max_depth = 6};
  if (next()) options.default_weight = "1.5";
  options.undirected = next();
  options.transpose = next();
  if (next()) options.weights = WeightKind::kRate;
  if (next()) options.precision = 3;
  if (next()) options.decimal_mark = next() ? "," : ".";
  if (next()) options.header = next();
  if (next()) options.delimiter = next() ? ";" : "space";
  if (next()) options.weight_column = next() ? "cost" : "3";
  if (next()) options.from_column = "target";
  if (next()) options.to_column = "source";
  if (next()) options.encoding = next() ? "utf-8" : "windows-1252";
  return options;
}

std::string Everything(const NamedGraph& graph) {
  const Origin& origin = graph.origin;
  return absl::StrCat(ListVertices(graph), "\n", ListEdges(graph), "\n", graph.scale, " ",
                      absl::StrJoin(graph.graph.edges().weights, " "), "\n",
                      absl::StrJoin(origin.positions, " "), "\n",
                      absl::StrJoin(origin.line_numbers, " "), "\n", ListReading(graph));
}

std::string CheckError(const absl::Status& error) {
  constexpr size_t kLongestMessage = 8000;
  const std::string message(error.message());
  if (error.code() != absl::StatusCode::kInvalidArgument) return "the error has another code";
  if (message.empty() || message.size() > kLongestMessage) return "the error is empty or too long";
  return Printable(message) == message ? "" : "the error is not safe to print";
}

std::string CheckGraph(const NamedGraph& graph, const ReadLimits& limits) {
  const size_t edges = graph.graph.edge_count();
  if (graph.graph.vertex_count() > limits.max_vertices) return "there are too many vertices";
  if (edges > limits.max_edges) return "there are too many edges";
  if (graph.names.size() != graph.graph.vertex_count())
    return "names and vertices differ in number";
  for (uint32_t v = 0; v < graph.names.size(); ++v) {
    const std::string name = graph.names[VertexId{v}];
    if (name.empty() || !IsUtf8(name) || graph.names.Find(name) != v) return "a name is bad";
  }
  const Origin& origin = graph.origin;
  if (origin.numbers.size() != (origin.meaning.rounded ? edges : 0)) return "numbers are missing";
  if (origin.lines.size() != (origin.meaning.constraints ? edges : 0)) return "lines are missing";
  if (std::count(origin.line_numbers.begin(), origin.line_numbers.end(), 0) > 0) {
    return "a constraint has no line";
  }
  if (!origin.positions.empty() &&
      (origin.positions.size() != edges || origin.positions.back() >= origin.position_count ||
       !std::is_sorted(origin.positions.begin(), origin.positions.end()))) {
    return "the positions are bad";
  }
  return IsUtf8(ListReading(graph)) ? "" : "the reading is not UTF-8";
}

std::string CheckRewritten(const NamedGraph& graph) {
  // The inverse of a rate has no spelling in a file.
  if (graph.origin.meaning.weights == WeightKind::kRate) return "";
  std::string json = R"({"directed": true, "nodes": [)";
  for (uint32_t v = 0; v < graph.names.size(); ++v) {
    absl::StrAppend(&json, v == 0 ? "" : ",", JsonString(graph.names[VertexId{v}]));
  }
  json += R"(], "links": [)";
  for (uint32_t e = 0; e < graph.graph.edge_count(); ++e) {
    const EdgeId edge{e};
    absl::StrAppend(&json, e == 0 ? "" : ",", R"({"u":)",
                    JsonString(graph.names[graph.graph.tail(edge)]), R"(,"v":)",
                    JsonString(graph.names[graph.graph.head(edge)]), R"(,"w":")",
                    NumberOf(graph, edge), R"("})");
  }
  const absl::StatusOr<NamedGraph> again =
      ReadGraph(json + "]}", {.format = Format::kNodeLink, .threads = 1});
  if (!again.ok()) return "rewritten, it is refused: " + again.status().ToString();
  return ListVertices(*again) == ListVertices(graph) && ListEdges(*again) == ListEdges(graph)
             ? ""
             : "rewritten, it is another graph";
}

// Damage to the bytes and a fault in the text may be met in either order.
bool IsPlainText(std::string_view bytes) {
  return IsUtf8(bytes) && bytes.find('\0') == std::string_view::npos;
}

}  // namespace

std::string BrokenInvariant(Format format, std::string_view input) {
  const ReadOptions options = TakeOptions(format, input);
  const absl::StatusOr<NamedGraph> whole = ReadGraph(input, options);
  Random random(input.size());
  const absl::StatusOr<NamedGraph> pieces = ReadInPieces(input, options, random);
  if (whole.ok() != pieces.ok() || (whole.status() != pieces.status() && IsPlainText(input))) {
    return absl::StrCat("whole: ", whole.status().ToString(),
                        "; in pieces: ", pieces.status().ToString());
  }
  if (!whole.ok()) {
    const std::string fault = CheckError(whole.status());
    return fault.empty() ? fault : fault + ": " + Printable(whole.status().ToString());
  }
  if (Everything(*whole) != Everything(*pieces)) {
    return absl::StrCat("whole:\n", Everything(*whole), "in pieces:\n", Everything(*pieces));
  }
  const std::string fault = CheckGraph(*whole, options.limits);
  return fault.empty() ? CheckRewritten(*whole) : fault;
}

}  // namespace negpath::test

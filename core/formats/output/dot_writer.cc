// A result as Graphviz drawings, one for each source: cycles in red, paths and trees in blue.
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/output/layout.h"
#include "core/formats/output/writers.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr char kCycleStyle[] = "color=red, fontcolor=red, penwidth=2";
constexpr char kPathStyle[] = "color=blue, fontcolor=blue, penwidth=2";
constexpr char kBackdropStyle[] = "color=gray60, fontcolor=gray40";

// Graphviz expands backslash escapes and entities in a label, and takes a name that starts with %
// for one of its own. Different texts stay different.
std::string DotEscape(const std::string& text) {
  return Printable(
      absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}, {"%", "&#37;"}}));
}

std::string DotString(const std::string& text) { return '"' + DotEscape(text) + '"'; }

class DotWriter final : public ResultWriter {
 public:
  DotWriter(std::ostream& out, const NamedGraph* backdrop)
      : ResultWriter(out), backdrop_(backdrop) {}

 private:
  // The position in the input, the tail and the head.
  using EdgeKey = std::tuple<EdgeId, std::string, std::string>;

  struct Mark {
    const char* style;
    // Empty in a tree, whose findings have no weights.
    std::string label;
  };

  void WriteStart() override { Open(); }

  void Write(const Finding& finding) override {
    if (source_ && finding.source != source_) {
      Close();
      Open();
    }
    source_ = finding.source;
    for (const std::optional<std::string>& end : {finding.source, finding.target}) {
      if (end) out() << "  " << DotString(*end) << " [peripheries=2];\n";
    }
    MarkWalk(finding.path, kPathStyle);
    MarkWalk(finding.cycle, kCycleStyle);
    Annotate(finding);
  }

  void WriteEnd() override { Close(); }

  void Open() { out() << "digraph negpath {\n  rankdir=LR;\n"; }

  void Close() {
    if (backdrop_ != nullptr) DrawBackdrop(*backdrop_);
    for (const auto& [edge, mark] : marks_) DrawEdge(edge, mark);
    marks_.clear();
    out() << "}\n";
  }

  void MarkWalk(const std::vector<Step>& steps, const char* style) {
    for (const Step& step : steps) {
      std::string label = step.line.empty() ? step.number : step.line;
      if (label.empty()) label = FormatDecimal(step.weight, header().scale);
      Mark& mark = marks_[{step.edge, step.from, step.to}];
      if (mark.style != kCycleStyle) mark = {style, std::move(label)};
    }
  }

  // With `backward`, a parent is the head of its edge.
  void MarkTree(const Buffer<VertexId>& parents, const Buffer<EdgeId>& edges, bool backward) {
    for (uint32_t v = 0; v < parents.size(); ++v) {
      if (parents[v] == kNoVertex) continue;
      EdgeKey key = {edges[v], header().names[parents[v]], header().names[VertexId{v}]};
      if (backward) std::swap(std::get<1>(key), std::get<2>(key));
      marks_.emplace(std::move(key), Mark{kPathStyle});
    }
  }

  // Draws what the finding says of each vertex, unless that is only its proof.
  void Annotate(const Finding& finding) {
    using Kind = Finding::Kind;
    const auto show = [this](Distance value) {
      return ToText(DistanceCell(value, header().scale));
    };
    if (finding.kind == Kind::kDistances) {
      LabelVertices([&](size_t v) { return show(finding.distances[v]); });
      MarkTree(finding.parents, finding.parent_edges, PathsAsked(header()).reverse);
    } else if (finding.kind == Kind::kSchedule) {
      LabelVertices([&](size_t v) {
        return show(finding.earliest[v]) + " to " + show(finding.distances[v]);
      });
      MarkTree(finding.parents, finding.parent_edges, /*backward=*/false);
      MarkTree(finding.earliest_parents, finding.earliest_edges, /*backward=*/true);
    } else if (finding.kind == Kind::kComponents || finding.kind == Kind::kDecomposition) {
      LabelVertices([&](size_t v) { return "part " + std::to_string(finding.parts[v]); });
    } else if (finding.kind == Kind::kPotential &&
               std::holds_alternative<PotentialQuery>(header().request.question)) {
      LabelVertices([&](size_t v) { return show(finding.potentials[v]); });
    }
  }

  template <typename Note>
  void LabelVertices(const Note& note) {
    for (uint32_t v = 0; v < header().names.size() && out().good(); ++v) {
      const std::string name = DotEscape(header().names[VertexId{v}]);
      out() << absl::StrCat("  \"", name, "\" [label=\"", name, "\\n", note(v), "\"];\n");
    }
  }

  // Draws every vertex and edge, and takes the marks of those edges away.
  void DrawBackdrop(const NamedGraph& named) {
    for (uint32_t v = 0; v < named.names.size(); ++v)
      out() << "  " << DotString(named.names[VertexId{v}]) << ";\n";
    for (uint32_t index = 0; index < named.graph.edge_count(); ++index) {
      const EdgeId edge{index};
      const EdgeKey key = {named.origin.PositionOf(edge), named.names[named.graph.tail(edge)],
                           named.names[named.graph.head(edge)]};
      const TextColumn& lines = named.origin.lines;
      const auto marked = marks_.extract(key);
      DrawEdge(key, {marked.empty() ? kBackdropStyle : marked.mapped().style,
                     lines.empty() ? NumberOf(named, edge) : std::string(lines[edge])});
    }
  }

  void DrawEdge(const EdgeKey& edge, const Mark& mark) {
    const auto& [position, tail, head] = edge;
    const std::string label = mark.label.empty() ? "" : "label=" + DotString(mark.label) + ", ";
    out() << absl::StrCat("  ", DotString(tail), " -> ", DotString(head), " [", label, mark.style,
                          ", tooltip=\"edge ", uint32_t{position}, "\"];\n");
  }

  const NamedGraph* backdrop_;
  // Of the open drawing.
  std::optional<std::string> source_;
  std::map<EdgeKey, Mark> marks_;
};

}  // namespace

std::unique_ptr<ResultWriter> MakeDotWriter(std::ostream& out, const NamedGraph* backdrop) {
  return std::make_unique<DotWriter>(out, backdrop);
}

}  // namespace negpath

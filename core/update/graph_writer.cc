#include "core/update/graph_writer.h"

#include <cstdint>

#include "core/formats/numbers/walks.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

class GraphCsvWriter {
 public:
  GraphCsvWriter(const NamedGraph& graph, std::ostream& out) : named_(graph), out_(out) {}

  std::vector<std::string> Write() {
    const bool rates = origin_.meaning.weights == WeightKind::kRate;
    const bool both_ways = AllLeadBothWays();
    out_ << (rates ? "from,to,rate\n" : "from,to,weight\n");
    std::vector<EdgeId> left_over;
    for (uint32_t e = 0; e < graph_.edge_count(); ++e) {
      if (!SharesPosition(e)) {
        FillUpTo(origin_.PositionOf(EdgeId{e}));
        // Of the two ways of an undirected rate, the one that is no inverse can be written exactly.
        WriteEdge(EdgeId{both_ways && IsInverse(EdgeId{e}) ? e + 1 : e});
      } else if (!both_ways) {
        left_over.push_back(EdgeId{e});
      }
    }
    FillUpTo(origin_.position_count);
    for (const EdgeId edge : left_over) WriteEdge(edge);
    for (uint32_t v = 0; v < graph_.vertex_count(); ++v) {
      if (!written_[v]) WriteRow(VertexId{v}, VertexId{v}, "inf");
    }

    std::vector<std::string> notes;
    if (rates) notes.emplace_back("read it with --weights rate");
    if (both_ways) notes.emplace_back("read it with --undirected");
    if (!left_over.empty()) {
      notes.emplace_back("where two edges shared an id, the second comes last and has a new one");
    }
    if (cut_) notes.emplace_back("inverse rates are cut to 40 digits");
    if (escaped_)
      notes.emplace_back("names that a spreadsheet could run have a leading apostrophe");
    return notes;
  }

 private:
  // With the edge before it.
  bool SharesPosition(uint32_t e) const {
    return e > 0 && e < graph_.edge_count() &&
           origin_.PositionOf(EdgeId{e}) == origin_.PositionOf(EdgeId{e - 1});
  }

  bool IsInverse(EdgeId edge) const {
    return origin_.meaning.rounded && origin_.numbers[edge].starts_with("1/");
  }

  bool AllLeadBothWays() const {
    if (!origin_.meaning.undirected || origin_.meaning.constraints) return false;
    for (uint32_t e = 0; e < graph_.edge_count(); ++e) {
      const bool loop = graph_.tail(EdgeId{e}) == graph_.head(EdgeId{e});
      if (!loop && !SharesPosition(e) && !SharesPosition(e + 1)) return false;
    }
    return true;
  }

  void FillUpTo(uint64_t position) {
    while (rows_ < position && graph_.vertex_count() > 0) WriteRow(VertexId{0}, VertexId{0}, "inf");
  }

  void WriteEdge(EdgeId edge) {
    const bool inverse = IsInverse(edge);
    cut_ = cut_ || inverse;
    WriteRow(graph_.tail(edge), graph_.head(edge),
             inverse ? DescribeWalk(named_, {&edge, 1})[0].total : NumberOf(named_, edge));
  }

  void WriteRow(VertexId tail, VertexId head, const std::string& number) {
    for (const VertexId end : {tail, head}) {
      const std::string field = CsvField(named_.names[end]);
      escaped_ = escaped_ || field.starts_with('\'') || field.starts_with("\"'");
      written_[end] = true;
      out_ << field << ',';
    }
    out_ << number << '\n';
    ++rows_;
  }

  const NamedGraph& named_;
  const Graph& graph_ = named_.graph;
  const Origin& origin_ = named_.origin;
  std::ostream& out_;
  std::vector<bool> written_ = std::vector<bool>(graph_.vertex_count());
  uint64_t rows_ = 0;
  bool cut_ = false;
  bool escaped_ = false;
};

}  // namespace

std::vector<std::string> WriteGraphCsv(const NamedGraph& graph, std::ostream& out) {
  return GraphCsvWriter(graph, out).Write();
}

}  // namespace negpath

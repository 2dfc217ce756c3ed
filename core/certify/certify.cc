#include "core/certify/certify.h"

#include <optional>
#include <variant>

#include "core/base/status_macros.h"
#include "core/certify/checks.h"

namespace negpath {
namespace certify {

std::string Input::Name(uint32_t vertex) const {
  return namer_ ? namer_(VertexId{vertex}) : absl::StrCat(vertex);
}

std::string Input::Vertex(uint32_t vertex) const { return "vertex " + Name(vertex); }

std::string Input::Edge(size_t edge) const {
  const auto id = static_cast<EdgeId>(edge);
  if (edge_namer_) return edge_namer_(id);
  return absl::StrCat("edge ", edge, " (", Name(graph_.tail(id)), " -> ", Name(graph_.head(id)),
                      ")");
}

absl::Status CheckOneForEachVertex(const Input& input, size_t count, const char* what) {
  if (count == input.vertex_count()) return absl::OkStatus();
  return Flaw("the answer has ", count, " ", what, " for ", input.vertex_count(), " vertices");
}

namespace {

absl::Status CheckSource(const Input& input, VertexId asked, std::optional<VertexId> answered) {
  if (asked >= input.vertex_count()) return Flaw("the source is not a vertex of the graph");
  if (answered != asked) return Flaw("the answer does not start from ", input.Vertex(asked));
  return absl::OkStatus();
}

// Pairs each question with the kinds of answer that it has.
struct Judge {
  Input& input;

  absl::Status operator()(const ShortestPathsQuestion& asked, const ShortestPathTree& tree) const {
    NEGPATH_RETURN_IF_ERROR(CheckSource(input, asked.source, tree.source));
    return CheckTree(input, tree);
  }

  absl::Status operator()(const ShortestPathsQuestion& asked, const NegativeCycle& cycle) const {
    NEGPATH_RETURN_IF_ERROR(CheckSource(input, asked.source, cycle.source));
    return CheckCycle(input, cycle);
  }

  absl::Status operator()(const PotentialQuestion& /*asked*/, const NegativeCycle& cycle) const {
    if (cycle.source) NEGPATH_RETURN_IF_ERROR(CheckSource(input, *cycle.source, cycle.source));
    return CheckCycle(input, cycle);
  }

  absl::Status operator()(const PotentialQuestion& /*asked*/, const Potential& potential) const {
    return CheckPotential(input, potential);
  }

  absl::Status operator()(const DecompositionQuestion& asked, const Decomposition& parts) const {
    if (parts.diameter != asked.diameter) {
      return Flaw("the answer is for diameter ", ToString(parts.diameter), ", not ",
                  ToString(asked.diameter));
    }
    return CheckDecomposition(input, parts);
  }

  absl::Status operator()(const ComponentsQuestion& /*asked*/, const Components& parts) const {
    return CheckComponents(input, parts);
  }

  absl::Status operator()(const auto& /*asked*/, const auto& /*answer*/) const {
    return Flaw("the answer is of the wrong kind for the question");
  }
};

}  // namespace
}  // namespace certify

absl::Status Certify(const Graph& graph, const Question& question, const Answer& answer,
                     const StopToken& stop, uint64_t* edge_reads, const VertexNamer& namer) {
  certify::Input input(graph, stop, namer);
  absl::Status verdict;
  try {
    stop.Poll();
    verdict = std::visit(certify::Judge{input}, question, answer);
  } catch (const Interruption& interruption) {
    verdict = interruption.status;
  }
  if (edge_reads != nullptr) *edge_reads += input.reads();
  return verdict;
}

}  // namespace negpath

// Edits a graph in batches, and after each one proves that it has no negative cycle, or shows one.
//
//   GraphEditor editor(graph);
//   absl::StatusOr<EditOutcome> outcome = editor.Apply({{Edit::Reweight("a", "b", "-2.5")}});
//
// A batch costs in proportion to the edges of the vertices whose prices it lowers, and at worst
// about one full solve. That is also the cost of the first batch, unless a potential is given, and
// of one whose numbers need another scale. Edges keep their positions, and none is used twice.
// It serves one thread at a time. Memory: about 32 bytes an edge and 28 a vertex, beside the text.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "absl/status/statusor.h"
#include "core/graph/answer.h"
#include "core/graph/named_graph.h"
#include "core/update/edit.h"

namespace negpath {

class GraphEditor {
 public:
  struct Snapshot {
    NamedGraph graph;
    // Certified, for SolveOptions::potential. Null if the graph has a negative cycle, or if only a
    // full solve could tell.
    std::shared_ptr<const Potential> potential;
  };

  // Copies what it needs. `potential` may be null, and is checked rather than trusted.
  explicit GraphEditor(const NamedGraph& graph, const Potential* potential = nullptr);
  GraphEditor(GraphEditor&&) noexcept;
  GraphEditor& operator=(GraphEditor&&) noexcept;
  ~GraphEditor();

  // Makes the edits in order. After an error or a refusal the graph is as it was. INVALID_ARGUMENT
  // names the edit at fault, counting from 1; other errors are those of Solve.
  absl::StatusOr<EditOutcome> Apply(std::span<const Edit> edits, const EditOptions& options = {});

  // Makes edits whose outcome is of no interest, and leaves their repair for later.
  absl::Status Replay(std::span<const Edit> edits, const StopToken& stop = {});

  // Takes back the edits of the last Apply, if it made any and Replay has not followed it.
  void Undo();

  EditedShape shape() const;

  // The graph as it is now, for asking questions. Cost: linear.
  absl::StatusOr<Snapshot> TakeSnapshot(const StopToken& stop = {});

  size_t MemoryBytes() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace negpath

#include "core/update/editor.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/certify/certify.h"
#include "core/engine/add_solve.h"
#include "core/engine/engine.h"
#include "core/formats/numbers/walks.h"
#include "core/update/batch.h"
#include "core/update/draft.h"
#include "core/update/kept_potential.h"

namespace negpath {
namespace {

using update::Verdict;

// Repairs only ever lower prices, and the solver has no use for ones that have drifted this far.
bool HasDrifted(const Buffer<Distance>& prices, const Graph& graph) {
  const Distance limit = 4 * graph.weight_bound() * graph.vertex_count();
  return std::ranges::any_of(prices,
                             [&](Distance price) { return price < -limit || price > limit; });
}

}  // namespace

struct GraphEditor::State {
  explicit State(const NamedGraph& graph) : draft(graph) {}

  // Tells the potential that `batch` has been made or undone.
  void Notice(const update::Batch& batch) {
    if (batch.rescaled()) potential.Forget();
    potential.Notice(draft.edges, batch.changed());
  }

  absl::StatusOr<Verdict> SolveAnew(const EditOptions& options, Stats& stats) {
    NEGPATH_ASSIGN_OR_RETURN(const NamedGraph frozen, draft.Freeze());
    NEGPATH_ASSIGN_OR_RETURN(Solution solution,
                             Solve(frozen.graph, PotentialQuestion{},
                                   {.threads = options.threads, .stop = options.stop}));
    AddSolve(solution.stats, stats);
    if (const auto* found = std::get_if<Potential>(&solution.answer)) {
      potential.Adopt(draft.edges, *found);
      return Verdict::kFeasible;
    }
    std::vector<EdgeId>& cycle = std::get<NegativeCycle>(solution.answer).edges;
    const std::vector<EdgeId> slots = draft.Slots();
    for (EdgeId& edge : cycle) edge = slots[edge];
    potential.Adopt(draft.edges, std::move(cycle));
    return Verdict::kCycle;
  }

  // Certifies the potential's cycle as a graph of its own, which takes no look at the rest.
  absl::StatusOr<std::vector<Step>> DescribeCycle(Stats& stats) const {
    NEGPATH_ASSIGN_OR_RETURN(const NamedGraph excerpt, draft.Excerpt(potential.cycle()));
    NegativeCycle cycle;
    for (uint32_t e = 0; e < excerpt.graph.edge_count(); ++e) cycle.edges.push_back(EdgeId{e});
    const Stopwatch watch;
    const absl::Status flaw = Certify(excerpt.graph, PotentialQuestion{}, cycle);
    stats.certify_seconds += watch.Seconds();
    if (flaw.ok()) return DescribeWalk(excerpt, cycle.edges);
    return absl::InternalError(absl::StrCat("the checker rejected the cycle: ", flaw.message()));
  }

  // Empty if there is no negative cycle.
  absl::StatusOr<std::vector<Step>> FindCycle(const EditOptions& options, Stats& stats) {
    NEGPATH_ASSIGN_OR_RETURN(Verdict verdict, potential.Settle(draft.edges, options.stop, stats));
    if (verdict == Verdict::kUndecided) {
      NEGPATH_ASSIGN_OR_RETURN(verdict, SolveAnew(options, stats));
    }
    if (verdict == Verdict::kFeasible) return std::vector<Step>();
    return DescribeCycle(stats);
  }

  update::Draft draft;
  update::KeptPotential potential;
  std::optional<update::Batch> last;
};

GraphEditor::GraphEditor(const NamedGraph& graph, const Potential* potential)
    : state_(std::make_unique<State>(graph)) {
  if (potential != nullptr) state_->potential.Adopt(state_->draft.edges, *potential);
}

GraphEditor::GraphEditor(GraphEditor&&) noexcept = default;
GraphEditor& GraphEditor::operator=(GraphEditor&&) noexcept = default;
GraphEditor::~GraphEditor() = default;

absl::StatusOr<EditOutcome> GraphEditor::Apply(std::span<const Edit> edits,
                                               const EditOptions& options) {
  State& state = *state_;
  state.last.reset();
  EditOutcome outcome;
  outcome.stats.algorithm = "repair";
  // Solving before the edits leaves a potential behind even if they close a cycle.
  if (!state.potential.known()) {
    NEGPATH_RETURN_IF_ERROR(state.SolveAnew(options, outcome.stats).status());
  }
  NEGPATH_ASSIGN_OR_RETURN(state.last, update::Batch::Make(state.draft, edits, options));
  state.Notice(*state.last);
  absl::StatusOr<std::vector<Step>> cycle = state.FindCycle(options, outcome.stats);
  if (!cycle.ok()) {
    Undo();
    return cycle.status();
  }
  outcome.cycle = *std::move(cycle);
  outcome.cycle_length = outcome.cycle.size();
  outcome.shape = shape();
  outcome.refused =
      options.refuse_negative_cycle && !outcome.cycle.empty() && state.last->tightens();
  if (outcome.refused) {
    Undo();
  } else {
    outcome.added_edges = state.last->added();
  }
  return outcome;
}

absl::Status GraphEditor::Replay(std::span<const Edit> edits, const StopToken& stop) {
  state_->last.reset();
  NEGPATH_ASSIGN_OR_RETURN(const update::Batch batch,
                           update::Batch::Make(state_->draft, edits, {.stop = stop}));
  state_->Notice(batch);
  return absl::OkStatus();
}

void GraphEditor::Undo() {
  if (!state_->last) return;
  state_->last->Undo(state_->draft);
  state_->Notice(*state_->last);
  state_->last.reset();
}

EditedShape GraphEditor::shape() const {
  const update::Draft& draft = state_->draft;
  return {.vertex_count = draft.names.size(),
          .edge_count = draft.edges.edge_count(),
          .labelled = draft.names.labelled(),
          .first_vertex_number = draft.names.first_number(),
          .scale = draft.numbers.scale(),
          .meaning = draft.numbers.meaning()};
}

absl::StatusOr<GraphEditor::Snapshot> GraphEditor::TakeSnapshot(const StopToken& stop) {
  update::KeptPotential& potential = state_->potential;
  Stats unused;
  NEGPATH_ASSIGN_OR_RETURN(const Verdict verdict,
                           potential.Settle(state_->draft.edges, stop, unused));
  NEGPATH_ASSIGN_OR_RETURN(NamedGraph graph, state_->draft.Freeze());
  Snapshot snapshot = {std::move(graph), nullptr};
  if (verdict != Verdict::kFeasible) return snapshot;
  if (HasDrifted(potential.prices(), snapshot.graph.graph)) {
    potential.Forget();
  } else {
    snapshot.potential =
        std::make_shared<const Potential>(Potential{Distances(potential.prices())});
  }
  return snapshot;
}

size_t GraphEditor::MemoryBytes() const {
  return sizeof(State) + state_->draft.MemoryBytes() + state_->potential.MemoryBytes() +
         (state_->last ? state_->last->MemoryBytes() : 0);
}

}  // namespace negpath

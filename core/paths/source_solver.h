// Answers one source after another on one thread, each by the cheapest way that is right for it.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "core/certify/ball.h"
#include "core/certify/hops.h"
#include "core/paths/dijkstra.h"
#include "core/paths/hop_search.h"
#include "core/paths/paths.h"
#include "core/paths/session.h"
#include "core/paths/survey.h"

namespace negpath::paths {

// Checked, but for the trails of Arrivals.
using SourceAnswer = std::variant<ShortestPathTree, NegativeCycle, Arrivals>;

// What the solvers of all threads read.
struct Groundwork {
  const Graph& graph;
  const PathsProblem& problem;
  TargetSet targets;
  // Only `max_hops` can do without.
  std::optional<Survey> survey;
  // With targets and cycles: the survey's prices, but kUnreachable wherever a cycle can be reached.
  // CheckSettled has accepted them.
  Distances sound_price;
};

// The paths to the targets in a certified tree. Those to minus infinity are left empty.
Arrivals ArrivalsIn(const Graph& graph, const PathsProblem& problem, ShortestPathTree tree);

class SourceSolver {
 public:
  // All three must outlive the solver. Each workspace is made when a source first needs it.
  SourceSolver(const Groundwork& groundwork, UsefulArcs& arcs, Session& session)
      : groundwork_(groundwork), arcs_(arcs), session_(session) {}

  SourceAnswer Solve(VertexId source);

 private:
  // Nothing, if the shortest paths have more than `max_hops` edges.
  std::optional<SourceAnswer> OnPotential(VertexId source);
  SourceAnswer AroundCycles(VertexId source);
  SourceAnswer ByRounds(VertexId source);

  ShortestPathTree Checked(ShortestPathTree tree);
  Dijkstra& dijkstra();

  const Groundwork& groundwork_;
  UsefulArcs& arcs_;
  Session& session_;
  const Graph& graph_ = groundwork_.graph;
  const PathsProblem& problem_ = groundwork_.problem;
  const PathRules& rules_ = problem_.rules;
  certify::Input input_{graph_, session_.options().stop};
  std::unique_ptr<Dijkstra> dijkstra_;
  std::optional<HopSearch> hop_search_;
  std::optional<certify::BallBounds> ball_bounds_;
  std::optional<certify::HopBounds> hop_bounds_;
};

}  // namespace negpath::paths

#include "core/paths/schedule.h"

#include <tbb/parallel_invoke.h>

#include <optional>
#include <utility>

#include "core/base/status_macros.h"
#include "core/certify/rules.h"
#include "core/paths/dijkstra.h"
#include "core/paths/prices.h"
#include "core/paths/session.h"

namespace negpath {
namespace paths {
namespace {

Schedule ScheduleOn(const Graph& graph, const Graph& reversed, VertexId zero, Potential potential,
                    Session& session) {
  const PhaseScope phase(session.monitor(), Phase::kDistances);
  const auto search = [&](const Graph& edges, const Distances& price) {
    const UsefulArcs arcs(edges, /*learns=*/false);
    return Dijkstra::Create(edges, arcs, price, std::nullopt, session.monitor())->Tree(zero, {});
  };
  const auto check = [&](const Graph& edges, const ShortestPathTree& tree) {
    certify::Input input(edges, session.options().stop);
    session.Check([&] { return certify::CheckDistances(input, {}, tree); });
  };
  session.SetAlgorithm(NeedsSolving(graph, session.options()) ? "johnson" : "dijkstra");
  Schedule schedule = {.potential = std::move(potential)};
  const Distances& price = schedule.potential.price;
  tbb::parallel_invoke([&] { schedule.from_zero = search(graph, price); },
                       [&] { schedule.to_zero = search(reversed, Negated(price)); });
  check(graph, schedule.from_zero);
  check(reversed, schedule.to_zero);
  return schedule;
}

}  // namespace
}  // namespace paths

absl::StatusOr<ScheduleSolution> FindSchedule(const Graph& graph, const Graph& reversed,
                                              VertexId zero, const SolveOptions& options,
                                              const std::function<void(const Potential&)>& keep) {
  ScheduleSolution solution;
  const auto find = [&](paths::Session& session) {
    session.Work([&] {
      if (std::optional<Potential> potential = paths::FindPotential(graph, session, keep)) {
        solution.answer = paths::ScheduleOn(graph, reversed, zero, *std::move(potential), session);
      } else {
        // Threads race to a cycle, so the one that they found might not be found again.
        solution.answer =
            std::get<NegativeCycle>(session.SolveRepeatably(graph, PotentialQuestion{}));
      }
    });
  };
  NEGPATH_ASSIGN_OR_RETURN(solution.stats, paths::Session::Run(graph, options, 0, find));
  return solution;
}

}  // namespace negpath

#include <algorithm>
#include <string>

#include "core/backends/quantum/backend.h"
#include "core/engine/route.h"
#include "core/reduction/answer_question.h"

namespace negpath {
namespace {

ReductionOptions QuantumConstants(const RouteRequest& request) {
  ReductionOptions constants = ChooseConstants(request, ReductionOptions::TunedForSimulators());
  // In this model ScaleDown uses the decomposition's ordered partition as it stands.
  if (request.options.reduction == nullptr) constants.refine_by_components = false;
  return constants;
}

void AddAttempt(const quantum::Machine& machine, QuantumStats& stats) {
  ++stats.attempts;
  stats.queries += machine.queries();
  stats.whole_graph_queries = machine.WholeGraphSize();
  for (int index = 0; index < kPhaseCount; ++index) {
    const auto phase = static_cast<Phase>(index);
    if (machine.queries(phase) == 0) continue;
    const std::string name(PhaseName(phase));
    auto entry = std::ranges::find(stats.phases, name, &QuantumPhaseStats::phase);
    if (entry == stats.phases.end()) entry = stats.phases.insert(entry, {.phase = name});
    entry->queries += machine.queries(phase);
  }
}

}  // namespace

Answer AnswerByQueries(const RouteRequest& request) {
  const SolveOptions& options = request.options;
  if (!request.stats.quantum) request.stats.quantum.emplace();
  request.stats.algorithm = RouteName(request);
  Random seeds(options.seed, request.stats.quantum->attempts);

  const quantum::Model model =
      options.query_model == QueryModel::kList ? quantum::Model::kList : quantum::Model::kMatrix;
  quantum::Machine machine(request.graph, model, request.monitor, seeds.Next());
  QuantumBackend backend(machine, {.reliability = {options.failure_probability},
                                   .seed = seeds.Next(),
                                   .relax_each_vertex = options.algorithm == Algorithm::kPaper});
  const Method method =
      options.algorithm == Algorithm::kBellmanFord ? Method::kBellmanFord : Method::kReduction;
  Answer answer =
      AnswerQuestion(backend, request.question, method, QuantumConstants(request), seeds.Next());
  AddAttempt(machine, *request.stats.quantum);
  return answer;
}

}  // namespace negpath

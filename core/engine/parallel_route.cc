#include "core/backends/parallel/backend.h"
#include "core/engine/ladder.h"
#include "core/engine/route.h"
#include "core/reduction/answer_question.h"

namespace negpath {
namespace {

template <typename Value>
Answer AnswerWithValues(const RouteRequest& request) {
  const SolveOptions& options = request.options;
  ParallelBackend<Value> backend(request.graph, request.monitor, options.oracle);
  ReductionOptions constants = ChooseConstants(request, ReductionOptions::Tuned());
  // The replacements have searches of their own, which would bypass the caller's oracle.
  if (options.oracle != nullptr) constants.replace_subroutines = false;
  const Method method =
      options.algorithm == Algorithm::kBellmanFord ? Method::kBellmanFord : Method::kReduction;
  return AnswerQuestion(backend, request.question, method, constants, options.seed);
}

Answer AnswerInNarrowestValues(const RouteRequest& request, bool narrow) {
  if (!narrow) return AnswerWithValues<Int128>(request);
  try {
    return AnswerWithValues<int64_t>(request);
  } catch (const ValuesTooNarrow&) {
    return AnswerWithValues<Int128>(request);
  }
}

}  // namespace

Answer AnswerInParallel(const RouteRequest& request) {
  const bool narrow = Fits<int64_t>(request.graph.vertex_count(), request.graph.weight_bound());
  const bool climb = request.options.algorithm == Algorithm::kAuto;
  if (climb && request.options.oracle == nullptr) {
    std::optional<Answer> answer =
        narrow ? TryFastPath<int64_t>(request) : TryFastPath<Int128>(request);
    if (answer) return *std::move(answer);
  }
  Answer answer = AnswerInNarrowestValues(request, narrow);
  const bool scaled = request.monitor.scales.value() + request.monitor.decompositions.value() > 0;
  request.stats.algorithm = climb && !scaled ? "components" : RouteName(request);
  return answer;
}

}  // namespace negpath

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/backends/congest/backend.h"
#include "core/backends/congest/islands.h"
#include "core/base/overloaded.h"
#include "core/engine/route.h"
#include "core/reduction/answer_question.h"

namespace negpath {
namespace {

using congest::Island;

// The traffic of networks that run side by side: the rounds of the slowest, and everyone's
// messages.
class CongestLedger {
 public:
  void Add(const congest::Network& network) {
    const bool is_slowest = network.traffic().rounds > rounds_;
    rounds_ = std::max(rounds_, network.traffic().rounds);
    max_message_bits_ = std::max(max_message_bits_, network.max_message_bits());
    for (int phase = 0; phase < kPhaseCount; ++phase) {
      const congest::Traffic& own = network.traffic_by_phase()[phase];
      if (is_slowest) phases_[phase].rounds = own.rounds;
      phases_[phase] += {.messages = own.messages, .bits = own.bits};
    }
  }

  uint64_t rounds() const { return rounds_; }

  void WriteTo(CongestStats& stats) const {
    stats.rounds = rounds_;
    stats.max_message_bits = max_message_bits_;
    for (int phase = 0; phase < kPhaseCount; ++phase) {
      const auto [rounds, messages, bits] = phases_[phase];
      if (rounds == 0 && messages == 0) continue;
      stats.messages += messages;
      stats.bits += bits;
      stats.phases.push_back({std::string(PhaseName(Phase{phase})), rounds, messages, bits});
    }
  }

 private:
  uint64_t rounds_ = 0;
  uint32_t max_message_bits_ = 0;
  std::array<congest::Traffic, kPhaseCount> phases_;
};

// The question in the island's ids, unless the island has no part in it.
std::optional<Question> QuestionFor(const Island& island, const RouteRequest& request) {
  using Asked = std::optional<Question>;
  const auto paths = [&](const ShortestPathsQuestion& asked) -> Asked {
    const auto source = std::ranges::lower_bound(island.vertices, asked.source);
    if (source == island.vertices.end() || *source != asked.source) return std::nullopt;
    return ShortestPathsQuestion{static_cast<VertexId>(source - island.vertices.begin())};
  };
  // Radii must fit a message. This bound is far above any distance, and keeps the promise of a
  // larger one.
  const auto decomposition = [&](const DecompositionQuestion& asked) -> Asked {
    const Distance n = request.graph.vertex_count();
    return DecompositionQuestion{
        std::min(asked.diameter, 1024 * n * n * request.graph.weight_bound())};
  };
  return std::visit(
      Overloaded{paths, decomposition, [](const auto& asked) -> Asked { return asked; }},
      request.question);
}

// The answer to a question about no vertices, for which no network runs.
Answer AnswerAboutNothing(const Question& question) {
  if (std::holds_alternative<ComponentsQuestion>(question)) return Components{};
  if (std::holds_alternative<DecompositionQuestion>(question)) return Decomposition{};
  return Potential{};
}

Answer Simulate(const RouteRequest& request, const std::vector<Island>& islands, Method method,
                Monitor& monitor, CongestLedger& ledger) {
  const SolveOptions& options = request.options;
  const ReductionOptions constants =
      ChooseConstants(request, ReductionOptions::TunedForSimulators());
  const CongestOptions network = {
      .use_skeleton =
          method == Method::kReduction && options.congest_oracle == CongestOracle::kSkeleton,
      .bandwidth = congest::Bandwidth(request.graph),
      .seed = options.seed};
  std::vector<congest::IslandAnswer> answers;
  for (const Island& island : islands) {
    const std::optional<Question> question = QuestionFor(island, request);
    if (!question) continue;
    CongestBackend backend(island.graph, monitor, network);
    answers.push_back(
        {&island, AnswerQuestion(backend, *question, method, constants, options.seed)});
    ledger.Add(backend.network());
  }
  Answer answer = answers.empty() ? AnswerAboutNothing(request.question)
                                  : congest::JoinAnswers(request.graph, answers);
  if (auto* decomposition = std::get_if<Decomposition>(&answer)) {
    decomposition->diameter = std::get<DecompositionQuestion>(request.question).diameter;
  }
  return answer;
}

// The baseline has its own monitor, so that its events are not counted as the solve's.
uint64_t BellmanFordRounds(const RouteRequest& request, const std::vector<Island>& islands) {
  Monitor monitor(request.options.stop);
  CongestLedger ledger;
  Simulate(request, islands, Method::kBellmanFord, monitor, ledger);
  return ledger.rounds();
}

}  // namespace

Answer AnswerByMessages(const RouteRequest& request) {
  const std::vector<Island> islands = congest::SplitIntoIslands(request.graph, request.monitor);
  const Algorithm algorithm = request.options.algorithm;
  const Method method =
      algorithm == Algorithm::kBellmanFord ? Method::kBellmanFord : Method::kReduction;
  CongestLedger ledger;
  Answer answer = Simulate(request, islands, method, request.monitor, ledger);

  request.stats.algorithm = RouteName(request);
  CongestStats& stats = request.stats.congest.emplace();
  ledger.WriteTo(stats);
  stats.bandwidth_bits = congest::Bandwidth(request.graph);
  for (const Island& island : islands) {
    const congest::Topology topology(island.graph, request.monitor);
    stats.hop_diameter =
        std::max<uint64_t>(stats.hop_diameter, HopDiameter(topology, request.monitor));
  }
  if (std::holds_alternative<ShortestPathsQuestion>(request.question) ||
      std::holds_alternative<PotentialQuestion>(request.question)) {
    stats.bellman_ford_rounds =
        method == Method::kBellmanFord ? stats.rounds : BellmanFordRounds(request, islands);
  }
  return answer;
}

}  // namespace negpath

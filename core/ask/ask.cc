#include "core/ask/ask.h"

#include <memory>
#include <new>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/ask/cycles.h"
#include "core/ask/describe.h"
#include "core/ask/view.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/arena.h"
#include "core/engine/engine.h"
#include "core/formats/find_vertex.h"
#include "core/paths/paths.h"
#include "core/paths/schedule.h"

namespace negpath {
namespace ask {
namespace {

ResultHeader HeaderFor(const NamedGraph& graph, const Request& request) {
  ResultHeader header = {.request = request,
                         .vertex_count = graph.graph.vertex_count(),
                         .edge_count = graph.graph.edge_count(),
                         .names = graph.names,
                         .scale = graph.scale,
                         .meaning = graph.origin.meaning,
                         .warnings = graph.origin.reading.warnings};
  if (auto* paths = std::get_if<PathsRequest>(&header.request.question)) {
    const size_t named = std::exchange(paths->sources, {}).size();
    header.source_count = paths->all_pairs ? header.vertex_count : named;
    header.target_count = std::exchange(paths->targets, {}).size();
  }
  if (std::holds_alternative<ScheduleRequest>(request.question)) header.source_count = 1;
  return header;
}

// Holds the header back until the first finding, so a request that fails outright sends nothing.
class HeaderFirst final : public ResultSink {
 public:
  explicit HeaderFirst(ResultSink& sink) : sink_(sink) {}

  absl::Status Begin(const ResultHeader& header) override {
    header_ = header;
    return absl::OkStatus();
  }

  absl::Status Add(Finding finding) override {
    NEGPATH_RETURN_IF_ERROR(Flush());
    return sink_.Add(std::move(finding));
  }

  absl::Status Flush() {
    const std::optional<ResultHeader> header = std::exchange(header_, std::nullopt);
    return header ? sink_.Begin(*header) : absl::OkStatus();
  }

 private:
  ResultSink& sink_;
  std::optional<ResultHeader> header_;
};

absl::StatusOr<std::vector<VertexId>> FindVertices(const VertexNames& names, const char* role,
                                                   const std::vector<std::string>& asked) {
  std::vector<VertexId> vertices(asked.size());
  for (size_t i = 0; i < asked.size(); ++i) {
    NEGPATH_ASSIGN_OR_RETURN(vertices[i], FindVertex(names, asked[i], role));
  }
  return vertices;
}

// Solve would refuse too, but knows an edge only by its id.
absl::Status CheckNoneNegative(const NamedGraph& named) {
  if (named.graph.min_weight() == 0) return absl::OkStatus();
  uint32_t edge = 0;
  while (named.graph.weight(EdgeId{edge}) >= 0) ++edge;
  return absl::InvalidArgumentError(absl::StrCat(
      "a decomposition needs non-negative weights, but edge ",
      uint32_t{named.origin.PositionOf(EdgeId{edge})}, " (counting from 0) is negative"));
}

// One call of Ask, with an overload for each kind of question.
class Inquiry {
 public:
  Inquiry(const NamedGraph& graph, const Request& request, const SolveOptions& options,
          ResultSink& sink, const PotentialSink& keep)
      : graph_(graph), request_(request), options_(options), sink_(sink), keep_(keep) {}

  absl::StatusOr<Stats> operator()(const PathsRequest& paths) const {
    PathsProblem problem = {.with_bounds = request_.with_proof};
    NEGPATH_ASSIGN_OR_RETURN(problem.sources, FindVertices(graph_.names, "source", paths.sources));
    NEGPATH_ASSIGN_OR_RETURN(problem.targets, FindVertices(graph_.names, "target", paths.targets));
    for (uint32_t v = 0; paths.all_pairs && v < graph_.graph.vertex_count(); ++v) {
      problem.sources.push_back(VertexId{v});
    }
    const Stopwatch watch;
    NEGPATH_ASSIGN_OR_RETURN(const View view, ViewFor(paths));
    const double seconds = watch.Seconds();
    problem.rules = view.rules();
    ResultHeader header = HeaderFor(graph_, request_);
    header.scale = view.scale();
    NEGPATH_RETURN_IF_ERROR(sink_.Begin(header));
    NEGPATH_ASSIGN_OR_RETURN(Stats stats, FindPathsIn(view, problem));
    stats.solve_seconds += seconds;
    return stats;
  }

  absl::StatusOr<Stats> operator()(const CyclesRequest& cycles) const {
    NEGPATH_RETURN_IF_ERROR(sink_.Begin(HeaderFor(graph_, request_)));
    return AskCycles(graph_, cycles, request_.with_proof, options_, sink_, keep_);
  }

  absl::StatusOr<Stats> operator()(const ScheduleRequest& schedule) const {
    NEGPATH_ASSIGN_OR_RETURN(const VertexId zero, FindVertex(graph_.names, schedule.zero, "zero"));
    NEGPATH_RETURN_IF_ERROR(sink_.Begin(HeaderFor(graph_, request_)));
    const View forward(graph_);
    const Stopwatch watch;
    NEGPATH_ASSIGN_OR_RETURN(const View backward, ViewFor({.reverse = true}));
    const double seconds = watch.Seconds();
    const auto keep = [&](const Potential& found) { Keep(found); };
    NEGPATH_ASSIGN_OR_RETURN(ScheduleSolution solution,
                             FindSchedule(graph_.graph, backward.graph(), zero, options_, keep));
    if (auto* times = std::get_if<Schedule>(&solution.answer)) {
      if (!request_.with_proof) times->potential = {};
      NEGPATH_RETURN_IF_ERROR(sink_.Add(Describe(forward, backward, std::move(*times))));
    } else {
      NEGPATH_RETURN_IF_ERROR(
          sink_.Add(Describe(forward, std::get<NegativeCycle>(solution.answer))));
    }
    solution.stats.solve_seconds += seconds;
    return std::move(solution.stats);
  }

  // The questions that Solve answers as they are.
  template <typename PlainQuery>
  absl::StatusOr<Stats> operator()(const PlainQuery& query) const {
    NEGPATH_ASSIGN_OR_RETURN(const Question question, Resolve(query, graph_.names, graph_.scale));
    if (std::is_same_v<PlainQuery, DecompositionQuery>) {
      NEGPATH_RETURN_IF_ERROR(CheckNoneNegative(graph_));
    }
    NEGPATH_RETURN_IF_ERROR(sink_.Begin(HeaderFor(graph_, request_)));
    NEGPATH_ASSIGN_OR_RETURN(Solution solution, Solve(graph_.graph, question, options_));
    if (const auto* potential = std::get_if<Potential>(&solution.answer)) Keep(*potential);
    NEGPATH_RETURN_IF_ERROR(Send(View(graph_), std::move(solution.answer)));
    return std::move(solution.stats);
  }

 private:
  absl::StatusOr<View> ViewFor(const PathsRequest& paths) const {
    return RunOnArena(options_.threads, [&] { return View::For(graph_, paths); });
  }

  absl::StatusOr<Stats> FindPathsIn(const View& view, const PathsProblem& problem) const {
    SolveOptions options = options_;
    PathsReceiver receiver = {[&](PathsAnswer answer) { return Send(view, std::move(answer)); }};
    Potential turned;
    if (!view.SharesPotentials()) {
      options.potential = nullptr;
    } else if (options.potential != nullptr && view.reversed()) {
      turned.price = Negated(options.potential->price);
      options.potential = &turned;
    }
    if (keep_ && view.SharesPotentials()) {
      receiver.keep = [&](const Potential& found) {
        view.reversed() ? Keep({Negated(found.price)}) : Keep(found);
      };
    }
    return FindPaths(view.graph(), problem, options, receiver);
  }

  void Keep(const Potential& potential) const {
    if (keep_) keep_(std::make_shared<const Potential>(potential));
  }

  template <typename AnyAnswer>
  absl::Status Send(const View& view, AnyAnswer answer) const {
    return sink_.Add(std::visit([&](auto& one) { return Describe(view, std::move(one)); }, answer));
  }

  const NamedGraph& graph_;
  const Request& request_;
  const SolveOptions& options_;
  ResultSink& sink_;
  const PotentialSink& keep_;
};

}  // namespace
}  // namespace ask

absl::StatusOr<Stats> Ask(const NamedGraph& graph, const Request& request,
                          const SolveOptions& options, ResultSink& sink,
                          const PotentialSink& keep) {
  NEGPATH_RETURN_IF_ERROR(
      CheckRequest(request, graph.graph.vertex_count(), graph.graph.edge_count(), options));
  ask::HeaderFirst out(sink);
  try {
    NEGPATH_ASSIGN_OR_RETURN(
        Stats stats,
        std::visit(ask::Inquiry(graph, request, options, out, keep), request.question));
    NEGPATH_RETURN_IF_ERROR(out.Flush());
    return stats;
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the result does not fit in memory");
  }
}

}  // namespace negpath

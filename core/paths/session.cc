#include "core/paths/session.h"

#include <algorithm>
#include <utility>

#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/arena.h"

namespace negpath::paths {
namespace {

SolveOptions WithOwnToken(SolveOptions options) {
  options.stop = StopToken(StopToken::Clock::time_point::max(),
                           [given = options.stop] { return !given.status().ok(); });
  return options;
}

}  // namespace

Session::Session(const SolveOptions& options, uint64_t source_count)
    : given_(options),
      options_(WithOwnToken(options)),
      monitor_(options_.stop, [this, source_count](Progress progress) {
        progress.done = sources_done_;
        progress.total = source_count;
        if (given_.on_progress) given_.on_progress(progress);
      }) {
  options_.on_progress = [this](const Progress& progress) { ReportSolving(progress); };
}

absl::StatusOr<Stats> Session::Run(const Graph& graph, const SolveOptions& options,
                                   uint64_t source_count, absl::FunctionRef<void(Session&)> work) {
  NEGPATH_RETURN_IF_ERROR(CheckAdmissible(graph.vertex_count(), graph.edge_count(), options));
  NEGPATH_RETURN_IF_ERROR(options.stop.status());
  Session session(options, source_count);
  const absl::Status status = RunOnArena(options.threads, [&] {
    work(session);
    return absl::OkStatus();
  });
  // The session's own token knows only that it stopped, not why.
  if (absl::IsCancelled(status)) NEGPATH_RETURN_IF_ERROR(options.stop.status());
  NEGPATH_RETURN_IF_ERROR(status);

  Stats stats = std::move(session.stats_);
  session.monitor_.WriteTo(stats);
  stats.certify_seconds = session.check_seconds_;
  stats.solve_seconds = std::max(0.0, session.work_seconds_ - session.check_seconds_);
  return stats;
}

Answer Session::Solve(const Graph& graph, const Question& question, SolveOptions options) {
  // A potential is used here only once it is checked, and then nothing is left to solve.
  options.potential = nullptr;
  absl::StatusOr<Solution> solution = negpath::Solve(graph, question, options);
  ThrowIfError(solution.status());
  stats_ = std::move(solution->stats);
  check_seconds_ += stats_.certify_seconds;
  monitor_.oracle_calls.Add(stats_.oracle_calls);
  monitor_.edge_scans.Add(stats_.edge_scans);
  monitor_.parallel_steps.Add(stats_.parallel_steps);
  monitor_.decompositions.Add(stats_.decompositions);
  monitor_.give_ups.Add(stats_.give_ups);
  monitor_.scales.Add(stats_.scales);
  return std::move(solution->answer);
}

Answer Session::SolveRepeatably(const Graph& graph, const Question& question) {
  SolveOptions options = options_;
  options.threads = 1;
  return Solve(graph, question, std::move(options));
}

void Session::Work(absl::FunctionRef<void()> work) { Charge(work_seconds_, work); }

void Session::Check(absl::FunctionRef<absl::Status()> check) {
  absl::Status verdict;
  Charge(check_seconds_, [&] { verdict = check(); });
  ThrowIfError(BlameSolver(verdict));
}

void Session::Charge(std::atomic<double>& seconds, absl::FunctionRef<void()> work) const {
  const Stopwatch watch;
  work();
  seconds += watch.Seconds() / workers_;
}

// Every Solve reports at once and counts from 0, and there may be thousands.
void Session::ReportSolving(Progress progress) {
  constexpr std::chrono::milliseconds kInterval(90);
  if (!given_.on_progress || Clock::now() < next_report_) return;
  next_report_ = Clock::now() + kInterval;
  progress.scales += monitor_.scales.value();
  progress.oracle_calls += monitor_.oracle_calls.value();
  progress.edge_scans += monitor_.edge_scans.value();
  given_.on_progress(progress);
}

}  // namespace negpath::paths

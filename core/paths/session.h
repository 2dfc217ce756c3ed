// What the parts of one call share: its options, its counts, its clocks and its way to stop.
// Everything in this folder reports failure by throwing an Interruption, which Run catches.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/engine/arena.h"
#include "core/engine/engine.h"
#include "core/reduction/monitor.h"

namespace negpath::paths {

class Session {
 public:
  // Runs `work` on the threads that `options` allows. Progress counts up to `source_count`.
  static absl::StatusOr<Stats> Run(const Graph& graph, const SolveOptions& options,
                                   uint64_t source_count, absl::FunctionRef<void(Session&)> work);

  // The caller's, but with a token that Abandon stops too.
  const SolveOptions& options() const { return options_; }
  Monitor& monitor() { return monitor_; }
  void Abandon() const { options_.stop.Cancel(); }

  // Solve, with its cost added to the session's. Not from two threads at once.
  Answer Solve(const Graph& graph, const Question& question) {
    return Solve(graph, question, options_);
  }
  Answer Solve(const Graph& graph, const Question& question, SolveOptions options);
  // The same on one thread, where the choice among equally right answers repeats.
  Answer SolveRepeatably(const Graph& graph, const Question& question);

  // Charges the time of `work` to the solver, but for the checks inside it. The receiver's time is
  // charged to no one.
  void Work(absl::FunctionRef<void()> work);
  // Within Work. A flaw becomes INTERNAL.
  void Check(absl::FunctionRef<absl::Status()> check);
  // From now on this many threads work side by side, so each second of one counts for less.
  void SetWorkers(int workers) { workers_ = workers; }

  void SetAlgorithm(const char* name) { stats_.algorithm = name; }
  void CountSource() { ++sources_done_; }

 private:
  using Clock = std::chrono::steady_clock;

  Session(const SolveOptions& options, uint64_t source_count);

  void Charge(std::atomic<double>& seconds, absl::FunctionRef<void()> work) const;
  void ReportSolving(Progress progress);

  const SolveOptions& given_;
  SolveOptions options_;
  Monitor monitor_;
  Stats stats_;
  std::atomic<uint64_t> sources_done_ = 0;
  Clock::time_point next_report_;
  int workers_ = 1;
  std::atomic<double> work_seconds_ = 0;
  std::atomic<double> check_seconds_ = 0;
};

}  // namespace negpath::paths

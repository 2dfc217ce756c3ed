// The boundary of the library: threads start here, and exceptions end here.
#pragma once

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <new>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "core/base/stop.h"
#include "core/base/stopwatch.h"

namespace negpath {

// The threads that SolveOptions::threads stands for. Those beyond the cores would only wait.
inline int UsableThreads(int asked) {
  const int cores = tbb::info::default_concurrency();
  return asked <= 0 ? cores : std::min(asked, cores);
}

// Runs `work`, which returns a Status or a StatusOr, on a oneTBB arena of its own. An Interruption
// becomes its status, and a failed allocation RESOURCE_EXHAUSTED.
template <typename Work>
auto RunOnArena(int threads, const Work& work) -> decltype(work()) {
  tbb::task_arena arena(UsableThreads(threads));
  try {
    return arena.execute(work);
  } catch (const Interruption& interruption) {
    return interruption.status;
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the solver ran out of memory");
  }
}

// For work that RunOnArena runs.
inline void ThrowIfError(const absl::Status& status) {
  if (!status.ok()) throw Interruption{status};
}

// A checker's verdict on our own answer: a flaw becomes INTERNAL, and any other status stays.
inline absl::Status BlameSolver(const absl::Status& verdict) {
  if (!absl::IsFailedPrecondition(verdict)) return verdict;
  return absl::InternalError(absl::StrCat("the checker rejected the answer: ", verdict.message()));
}

// Adds the time that `work` takes to `seconds`.
template <typename Work>
auto Timed(double& seconds, const Work& work) {
  const Stopwatch watch;
  auto result = work();
  seconds += watch.Seconds();
  return result;
}

}  // namespace negpath

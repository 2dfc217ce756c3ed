#include "bench/measure/library.h"

#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>

#include "absl/cleanup/cleanup.h"
#include "absl/time/time.h"
#include "core/base/stopwatch.h"

namespace negpath::measure {
namespace {

// SIGALRM ends the process after `seconds`; 0 calls that off.
void SetAlarm(double seconds) {
  const itimerval alarm = {.it_value = absl::ToTimeval(absl::Seconds(seconds))};
  setitimer(ITIMER_REAL, &alarm, nullptr);
}

double SolveAndCopy(Library& library, std::span<int64_t> distance) {
  const Stopwatch watch;
  library.Solve();
  const double seconds = watch.Seconds();
  SetAlarm(0);
  for (uint32_t v = 0; v < distance.size(); ++v) distance[v] = library.distance(v);
  return seconds;
}

}  // namespace

absl::StatusOr<Timing> Time(Library& library, double limit_seconds, std::span<int64_t> distance) {
  if (std::isinf(limit_seconds)) return Timing{SolveAndCopy(library, distance)};

  const size_t bytes = sizeof(double) + distance.size_bytes();
  void* shared = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) return absl::ResourceExhaustedError("cannot map shared memory");
  const absl::Cleanup unmap = [&] { munmap(shared, bytes); };
  auto* seconds = static_cast<double*>(shared);
  const std::span shared_distance(reinterpret_cast<int64_t*>(seconds + 1), distance.size());

  const pid_t child = fork();
  if (child == 0) {
    SetAlarm(limit_seconds);
    *seconds = SolveAndCopy(library, shared_distance);
    _exit(0);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) return absl::InternalError("cannot fork");
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return Timing{limit_seconds, false};
  if (status != 0) return absl::InternalError("the library's process failed");
  std::copy(shared_distance.begin(), shared_distance.end(), distance.begin());
  return Timing{*seconds};
}

}  // namespace negpath::measure

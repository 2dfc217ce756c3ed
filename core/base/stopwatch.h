// Elapsed time, for Stats and benchmarks.
#pragma once

#include <chrono>
#include <utility>

namespace negpath {

class Stopwatch {
 public:
  // Since the watch was made, or since the last lap.
  double Seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  // The same, and starts anew.
  double Lap() {
    const Clock::time_point now = Clock::now();
    return std::chrono::duration<double>(now - std::exchange(start_, now)).count();
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
};

}  // namespace negpath

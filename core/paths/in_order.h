// Makes items side by side and hands them over in order, while only a few of them exist.
#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace negpath::paths {

// Ends the tasks, and drops whatever they throw.
inline void Dismiss(tbb::task_group& tasks) {
  tasks.cancel();
  try {
    tasks.wait();
  } catch (...) {
    return;
  }
}

// Calls take(i, make(i)) for each i below `count`. `make` runs on the caller's oneTBB arena, one
// batch ahead. `take` runs on the calling thread, so it may block without holding up a thread that
// other calls share. If `take` throws, `abandon` must make the running calls of `make` end soon.
template <typename Make, typename Take, typename Abandon>
void MakeInOrder(size_t count, size_t batch_size, const Make& make, const Take& take,
                 const Abandon& abandon) {
  using Batch = std::vector<decltype(make(size_t{0}))>;
  Batch ready;
  Batch next;
  tbb::task_group makers;
  for (size_t made = 0; made < count || !ready.empty(); made += ready.size()) {
    next.resize(std::min(batch_size, count - made));
    makers.run([&] {
      tbb::parallel_for(
          tbb::blocked_range<size_t>(0, next.size()),
          [&](const tbb::blocked_range<size_t>& one) {
            next[one.begin()] = make(made + one.begin());
          },
          tbb::simple_partitioner());
    });
    try {
      for (size_t i = 0; i < ready.size(); ++i) take(made - ready.size() + i, std::move(ready[i]));
    } catch (...) {
      abandon();
      Dismiss(makers);
      throw;
    }
    makers.wait();
    std::swap(ready, next);
  }
}

}  // namespace negpath::paths

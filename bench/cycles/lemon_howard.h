// LEMON's HowardMmc on its fastest graph type. This header must stay valid C++17.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace negpath::measure {

struct HowardRun {
  // Of the search alone, without copying the graph.
  double seconds = 0;
  // If not, it was stopped at the limit.
  bool finished = true;
  // Of the best cycle; the length is 0 if there is none.
  int64_t total = 0;
  int64_t length = 0;
};

// `ends` must be sorted by tail.
HowardRun RunLemonHoward(int vertex_count, const std::vector<std::pair<int, int>>& ends,
                         const int64_t* weights, int iteration_limit);

}  // namespace negpath::measure

// What bounds the memory of FindPaths, for those who must estimate it beforehand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace negpath::paths {

// Sources are answered this many at a time, when an answer has `size` entries. Two such batches
// exist at once.
inline size_t BatchSize(uint64_t size, int threads) {
  constexpr uint64_t kEntriesForEachThread = 1 << 15;
  return threads * std::clamp<uint64_t>(kEntriesForEachThread / (size + 1), 2, 256);
}

// Only a walk that `max_hops` lets circle a negative cycle can have more edges than this,
inline uint64_t MostSteps(uint64_t vertex_count) { return vertex_count + (uint64_t{1} << 18); }

// or, with the walks that it competes with, more links of Trails than this.
inline uint64_t MostLinks(uint64_t vertex_count) {
  return std::min(16 * vertex_count + (uint64_t{1} << 20), uint64_t{1} << 30);
}

}  // namespace negpath::paths

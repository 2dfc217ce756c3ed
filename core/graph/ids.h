// The names and numbers that a graph is made of.
#pragma once

#include <cstdint>

#include "core/base/int128.h"

namespace negpath {

// Dense indices from 0. Each can index an array, but none converts to another.
enum VertexId : uint32_t { kNoVertex = UINT32_MAX };
enum EdgeId : uint32_t { kNoEdge = UINT32_MAX };
enum PartId : uint32_t { kNoPart = UINT32_MAX };

// Every value is a legal weight.
using Weight = int64_t;

// A sum of weights.
using Distance = Int128;

// The distance of a vertex that the source cannot reach.
inline constexpr Distance kUnreachable = kInt128Max;

// The distance of a vertex behind a negative cycle, where a question asks for that.
inline constexpr Distance kMinusInfinity = -kInt128Max;

// With these limits, 16 n^2 W fits a Distance for every weight.
inline constexpr uint32_t kMaxVertices = uint32_t{1} << 29;
inline constexpr uint32_t kMaxEdges = UINT32_MAX - 1;

}  // namespace negpath

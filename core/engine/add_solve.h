// The figures of work that is made of several solves on the parallel backend.
#pragma once

#include "core/base/stats.h"

namespace negpath {

// The route becomes that of `solve`.
inline void AddSolve(const Stats& solve, Stats& total) {
  total.algorithm = solve.algorithm;
  total.solve_seconds += solve.solve_seconds;
  total.certify_seconds += solve.certify_seconds;
  total.oracle_calls += solve.oracle_calls;
  total.decompositions += solve.decompositions;
  total.give_ups += solve.give_ups;
  total.scales += solve.scales;
  total.edge_scans += solve.edge_scans;
  total.parallel_steps += solve.parallel_steps;
}

}  // namespace negpath

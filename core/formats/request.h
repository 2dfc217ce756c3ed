// Every question that can be asked of a graph, in the input's own terms: vertices by name and
// numbers as decimal text. core/ask answers them; docs/questions.md explains each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/formats/query.h"

namespace negpath {

enum class OnCycle {
  kReport,
  // Minus infinity behind a negative cycle, and true distances elsewhere.
  kMinusInfinity,
};

struct Battery {
  std::string capacity;
  // At the source. Empty means full.
  std::string charge;
};

// For each source in turn: its distances, or a finding for each target, or one negative cycle.
struct PathsRequest {
  std::vector<std::string> sources;
  // Every vertex is a source.
  bool all_pairs = false;
  std::vector<std::string> targets;
  // Longest paths, in the input's sign; positive cycles then take the place of negative ones.
  bool longest = false;
  // Paths that end at the source. A parent is then the next vertex on the way there.
  bool reverse = false;
  // The lightest walks of at most this many edges.
  std::optional<uint32_t> max_hops;
  OnCycle on_cycle = OnCycle::kReport;
  // The routes that arrive with the most charge.
  std::optional<Battery> battery;
};

// Up to `count` negative cycles that share no vertex; if fewer, then a potential for the rest.
struct CyclesRequest {
  uint32_t count = 1;
  // Asks instead for the cycle of least mean weight, negative or not.
  bool best = false;
  // For rates: the fraction that each trade loses, as "0.001" or "0.1%".
  std::string fee;
};

// The earliest and latest value of every variable, or a conflict anywhere among the constraints.
struct ScheduleRequest {
  // The variable whose time is 0.
  std::string zero;
};

struct Request {
  std::variant<PathsRequest, CyclesRequest, ScheduleRequest, PotentialQuery, DecompositionQuery,
               ComponentsQuery>
      question;
  // Also asks for the columns that only a checker needs. Every answer is checked either way.
  bool with_proof = false;
};

// The same question.
Request ToRequest(const Query& query);

}  // namespace negpath

// The grammar of DIMACS lines. Errors give the cause, and leave the line number to the caller.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/numbers/number.h"
#include "core/formats/read_options.h"
#include "core/graph/adjacency.h"

namespace negpath {

struct DimacsProblem {
  uint32_t vertex_count = 0;
  uint32_t edge_count = 0;
  // Of the first arc, after its weight. Every arc must have as many.
  int extra_columns = 0;
};

// Blank, or a comment. The promised number of arcs proves that no arc was skipped as one.
bool IsDimacsFiller(std::string_view line);

// Drops such lines from the start of `lines`, and returns the one that then comes first, if any.
std::string_view SkipDimacsFiller(std::string_view& lines);

// Whether this is a problem whose lines look like ours, but whose third number is no edge weight.
bool IsOtherDimacsProblem(std::string_view lowercase_name);

// Reads `p NAME VERTICES ARCS`.
absl::StatusOr<DimacsProblem> ParseProblemLine(std::string_view line, const ReadLimits& limits);

int CountExtraColumns(std::string_view arc_line);

// A weight that is no integer.
struct OddWeight {
  // Both count within one ParsedArcs.
  size_t edge;
  uint64_t line;
  Number number;
};

struct ParsedArcs {
  EdgeList edges;
  // In order. Each stands for the 0 that `edges` has in its place.
  std::vector<OddWeight> odd_weights;
  // Those read, including the one that `status` is about.
  uint64_t lines = 0;
  absl::Status status;
};

// Replaces `out` with the arcs of `lines`, each of which ends in '\n'. More than `room` of them is
// an error.
void ParseArcLines(std::string_view lines, const DimacsProblem& problem, const ReadLimits& limits,
                   size_t room, ParsedArcs& out);

}  // namespace negpath

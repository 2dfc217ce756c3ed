#include "core/formats/tables/dimacs_lines.h"

#include <algorithm>
#include <optional>
#include <string>

#include "core/base/status_macros.h"
#include "core/formats/decimal.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// As the file gives it, with vertices counted from 1.
struct DimacsArc {
  uint64_t tail;
  uint64_t head;
  Weight weight;
};

// Refuses 1.000 too, which may mean a thousand.
absl::StatusOr<Int128> ParseInteger(std::string_view word, const char* role) {
  if (word.empty()) return BadInput("the ", role, " is missing");
  const absl::StatusOr<Decimal> value = ParseDecimal(word);
  if (!value.ok()) return BadInput("the ", role, " ", value.status().message());
  if (value->scale != 0 || word.find('.') != std::string_view::npos) {
    return BadInput("the ", role, " ", Quote(word), " is not an integer, as DIMACS requires");
  }
  return value->units;
}

absl::StatusOr<uint32_t> ParseCount(std::string_view word, const char* role, uint64_t limit) {
  NEGPATH_ASSIGN_OR_RETURN(const Int128 count, ParseInteger(word, role));
  if (count < 0) return BadInput("the ", role, " is negative");
  if (count > limit)
    return BadInput("the ", role, " is ", ToString(count), "; the limit is ", limit);
  return static_cast<uint32_t>(count);
}

absl::StatusOr<uint64_t> ParseVertex(std::string_view word, const char* role, uint32_t count) {
  NEGPATH_ASSIGN_OR_RETURN(const Int128 vertex, ParseInteger(word, role));
  if (vertex >= 1 && vertex <= count) return static_cast<uint64_t>(vertex);
  return BadInput("vertex ", ToString(vertex), " is out of range; the problem line allows 1 to ",
                  count);
}

absl::StatusOr<DimacsArc> ParseAnyArc(std::string_view line, const DimacsProblem& problem,
                                      ParsedArcs& out) {
  std::string_view rest = line;
  const std::string kind = Lowercase(TakeWord(rest));
  if (kind == "p") return BadInput("there is a second problem line");
  if (kind != "a") return BadInput("expected an arc, a TAIL HEAD WEIGHT, but found ", Quote(line));
  DimacsArc arc = {};
  NEGPATH_ASSIGN_OR_RETURN(arc.tail, ParseVertex(TakeWord(rest), "tail", problem.vertex_count));
  NEGPATH_ASSIGN_OR_RETURN(arc.head, ParseVertex(TakeWord(rest), "head", problem.vertex_count));
  const std::string_view word = TakeWord(rest);
  if (word.empty()) return BadInput("the weight is missing");
  const absl::StatusOr<Number> weight = ParseNumber(word);
  if (!weight.ok()) return BadInput("the weight ", weight.status().message());
  const Decimal value = weight->value;
  if (weight->kind != Number::Kind::kDecimal || value.scale != 0) {
    out.odd_weights.push_back({out.edges.size(), out.lines, *weight});
  } else if (arc.weight = static_cast<Weight>(value.units); arc.weight != value.units) {
    return BadInput("the weight ", ToString(value.units), " does not fit 64 bits");
  }
  if (const int extra = CountExtraColumns(line); extra != problem.extra_columns) {
    return BadInput("this arc has ", 3 + extra, " columns, but the first arc has ",
                    3 + problem.extra_columns);
  }
  return arc;
}

// Reads 1 to 18 digits, which cannot overflow.
inline bool ScanDigits(const char*& cursor, uint64_t& value) {
  const char* const start = cursor;
  value = 0;
  for (unsigned digit; (digit = static_cast<unsigned>(*cursor - '0')) < 10; ++cursor) {
    value = value * 10 + digit;
  }
  return cursor != start && cursor - start <= 18;
}

inline bool ScanSigned(const char*& cursor, Weight& value) {
  const bool negative = *cursor == '-';
  cursor += negative ? 1 : 0;
  uint64_t magnitude = 0;
  if (!ScanDigits(cursor, magnitude)) return false;
  value = static_cast<Weight>(magnitude) * (negative ? -1 : 1);
  return true;
}

// The fast path, for a valid arc as programs write it. Returns the next line; or null, to leave
// this one to ParseAnyArc. The line's '\n' ends every scan, so none checks a bound.
inline const char* ScanPlainArc(const char* cursor, const DimacsProblem& problem, DimacsArc& arc) {
  if (*cursor++ != 'a' || *cursor++ != ' ') return nullptr;
  if (!ScanDigits(cursor, arc.tail) || *cursor++ != ' ') return nullptr;
  if (!ScanDigits(cursor, arc.head) || *cursor++ != ' ') return nullptr;
  if (!ScanSigned(cursor, arc.weight)) return nullptr;
  for (int column = 0; column < problem.extra_columns; ++column) {
    Weight ignored = 0;
    if (*cursor++ != ' ' || !ScanSigned(cursor, ignored)) return nullptr;
  }
  if (*cursor == '\r') ++cursor;
  const bool in_range = std::max(arc.tail - 1, arc.head - 1) < problem.vertex_count;
  return *cursor == '\n' && in_range ? cursor + 1 : nullptr;
}

absl::Status AppendArcs(std::string_view lines, const DimacsProblem& problem, size_t room,
                        const ReadLimits& limits, ParsedArcs& out) {
  while (!lines.empty()) {
    ++out.lines;
    DimacsArc arc = {};
    const char* const next = ScanPlainArc(lines.data(), problem, arc);
    if (next != nullptr && static_cast<size_t>(next - lines.data()) <= limits.max_line_bytes) {
      lines.remove_prefix(next - lines.data());
    } else {
      const std::string_view line = TakeLine(lines);
      if (line.size() > limits.max_line_bytes) return LineTooLong(limits);
      if (IsDimacsFiller(line)) continue;
      NEGPATH_ASSIGN_OR_RETURN(arc, ParseAnyArc(Trim(line), problem, out));
    }
    if (out.edges.size() == room) {
      return BadInput("there are more arcs than the ", problem.edge_count,
                      " that the problem line promises");
    }
    out.edges.Add(arc.tail - 1, arc.head - 1, arc.weight);
  }
  return absl::OkStatus();
}

}  // namespace

bool IsDimacsFiller(std::string_view line) {
  line = Trim(line);
  return line.empty() || std::string_view("cC#%").find(line.front()) != std::string_view::npos;
}

std::string_view SkipDimacsFiller(std::string_view& lines) {
  for (std::string_view rest = lines; !rest.empty(); lines = rest) {
    if (const std::string_view line = TakeLine(rest); !IsDimacsFiller(line)) return line;
  }
  return {};
}

bool IsOtherDimacsProblem(std::string_view lowercase_name) {
  constexpr std::string_view kProblems[] = {"asn", "cnf", "col", "edge", "max", "min"};
  return std::count(std::begin(kProblems), std::end(kProblems), lowercase_name) != 0;
}

absl::StatusOr<DimacsProblem> ParseProblemLine(std::string_view line, const ReadLimits& limits) {
  line = Trim(line);
  std::string_view rest = line;
  const std::string kind = Lowercase(TakeWord(rest));
  const std::string name = Lowercase(TakeWord(rest));
  const std::string_view vertices = TakeWord(rest);
  const std::string_view arcs = TakeWord(rest);
  if (kind != "p" || arcs.empty() || !rest.empty()) {
    return BadInput("expected the problem line, p sp VERTICES ARCS, but found ", Quote(line));
  }
  if (IsOtherDimacsProblem(name)) {
    return BadInput("the problem is ", Quote(name), ", not shortest paths (\"sp\")");
  }
  DimacsProblem problem;
  NEGPATH_ASSIGN_OR_RETURN(problem.vertex_count,
                           ParseCount(vertices, "number of vertices", limits.max_vertices));
  NEGPATH_ASSIGN_OR_RETURN(problem.edge_count,
                           ParseCount(arcs, "number of arcs", limits.max_edges));
  return problem;
}

int CountExtraColumns(std::string_view arc_line) {
  arc_line = Trim(arc_line);
  int words = 0;
  while (!TakeWord(arc_line).empty()) ++words;
  return words - 4;
}

void ParseArcLines(std::string_view lines, const DimacsProblem& problem, const ReadLimits& limits,
                   size_t room, ParsedArcs& out) {
  // Works on the stack: neighbouring results share cache lines, and belong to other threads.
  ParsedArcs arcs = {.edges = std::move(out.edges)};
  arcs.edges.tails.clear();
  arcs.edges.heads.clear();
  arcs.edges.weights.clear();
  arcs.status = AppendArcs(lines, problem, room, limits, arcs);
  out = std::move(arcs);
}

}  // namespace negpath

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/formats/text.h"
#include "core/formats/writer.h"

namespace negpath {
namespace {

template <typename Value>
void PutMember(std::ostream& out, const char* key, const Value& value) {
  out << absl::StrCat(",\n\"", key, "\": ", value);
}

void PutSeconds(std::ostream& out, const char* key, double seconds) {
  PutMember(out, key, absl::StrFormat("%.9f", seconds));
}

void PutPhases(std::ostream& out, const Table& phases) {
  PutMember(out, "phases", "");
  WriteTable(phases, OutputFormat::kJson, out);
}

void PutCongest(std::ostream& out, const CongestStats& stats) {
  PutMember(out, "rounds", stats.rounds);
  PutMember(out, "messages", stats.messages);
  PutMember(out, "bits", stats.bits);
  PutMember(out, "bandwidth_bits", stats.bandwidth_bits);
  PutMember(out, "max_message_bits", stats.max_message_bits);
  PutMember(out, "hop_diameter", stats.hop_diameter);
  if (stats.bellman_ford_rounds) PutMember(out, "bellman_ford_rounds", *stats.bellman_ford_rounds);
  const auto fill = [&](size_t i, std::span<Cell> cells) {
    cells[0] = Cell::Text(stats.phases[i].phase);
    cells[1] = Cell::Number(stats.phases[i].rounds);
    cells[2] = Cell::Number(stats.phases[i].messages);
    cells[3] = Cell::Number(stats.phases[i].bits);
  };
  PutPhases(out, {{"phase", "rounds", "messages", "bits"}, stats.phases.size(), fill});
}

void PutQuantum(std::ostream& out, const QuantumStats& stats) {
  PutMember(out, "queries", stats.queries);
  PutMember(out, "attempts", stats.attempts);
  PutMember(out, "checker_reads", stats.checker_reads);
  PutMember(out, "whole_graph_queries", stats.whole_graph_queries);
  const auto fill = [&](size_t i, std::span<Cell> cells) {
    cells[0] = Cell::Text(stats.phases[i].phase);
    cells[1] = Cell::Number(stats.phases[i].queries);
  };
  PutPhases(out, {{"phase", "queries"}, stats.phases.size(), fill});
}

}  // namespace

void WriteStats(const Stats& stats, std::ostream& out) {
  out << "{\n\"algorithm\": " << JsonString(stats.algorithm);
  PutSeconds(out, "load_seconds", stats.load_seconds);
  PutSeconds(out, "solve_seconds", stats.solve_seconds);
  PutSeconds(out, "certify_seconds", stats.certify_seconds);
  PutMember(out, "oracle_calls", stats.oracle_calls);
  PutMember(out, "decompositions", stats.decompositions);
  PutMember(out, "give_ups", stats.give_ups);
  PutMember(out, "scales", stats.scales);
  PutMember(out, "edge_scans", stats.edge_scans);
  PutMember(out, "parallel_steps", stats.parallel_steps);
  if (stats.congest) PutCongest(out, *stats.congest);
  if (stats.quantum) PutQuantum(out, *stats.quantum);
  out << "\n}\n";
}

}  // namespace negpath

#include "proto/wire/stats.h"

namespace negpath::wire {
namespace {

v1::CongestStats CongestToProto(const CongestStats& stats) {
  v1::CongestStats message;
  message.set_rounds(stats.rounds);
  message.set_messages(stats.messages);
  message.set_bits(stats.bits);
  message.set_bandwidth_bits(stats.bandwidth_bits);
  message.set_max_message_bits(stats.max_message_bits);
  message.set_hop_diameter(stats.hop_diameter);
  if (stats.bellman_ford_rounds) message.set_bellman_ford_rounds(*stats.bellman_ford_rounds);
  for (const CongestPhaseStats& phase : stats.phases) {
    v1::CongestStats::Phase& row = *message.add_phases();
    row.set_phase(phase.phase);
    row.set_rounds(phase.rounds);
    row.set_messages(phase.messages);
    row.set_bits(phase.bits);
  }
  return message;
}

CongestStats CongestFromProto(const v1::CongestStats& message) {
  CongestStats stats;
  stats.rounds = message.rounds();
  stats.messages = message.messages();
  stats.bits = message.bits();
  stats.bandwidth_bits = message.bandwidth_bits();
  stats.max_message_bits = message.max_message_bits();
  stats.hop_diameter = message.hop_diameter();
  if (message.has_bellman_ford_rounds()) stats.bellman_ford_rounds = message.bellman_ford_rounds();
  for (const v1::CongestStats::Phase& row : message.phases()) {
    stats.phases.push_back({row.phase(), row.rounds(), row.messages(), row.bits()});
  }
  return stats;
}

v1::QuantumStats QuantumToProto(const QuantumStats& stats) {
  v1::QuantumStats message;
  message.set_queries(stats.queries);
  message.set_attempts(stats.attempts);
  message.set_checker_reads(stats.checker_reads);
  message.set_whole_graph_queries(stats.whole_graph_queries);
  for (const QuantumPhaseStats& phase : stats.phases) {
    v1::QuantumStats::Phase& row = *message.add_phases();
    row.set_phase(phase.phase);
    row.set_queries(phase.queries);
  }
  return message;
}

QuantumStats QuantumFromProto(const v1::QuantumStats& message) {
  QuantumStats stats;
  stats.queries = message.queries();
  stats.attempts = message.attempts();
  stats.checker_reads = message.checker_reads();
  stats.whole_graph_queries = message.whole_graph_queries();
  for (const v1::QuantumStats::Phase& row : message.phases()) {
    stats.phases.push_back({row.phase(), row.queries()});
  }
  return stats;
}

}  // namespace

v1::Stats ToProto(const Stats& stats) {
  v1::Stats message;
  message.set_load_seconds(stats.load_seconds);
  message.set_solve_seconds(stats.solve_seconds);
  message.set_certify_seconds(stats.certify_seconds);
  message.set_algorithm(stats.algorithm);
  message.set_oracle_calls(stats.oracle_calls);
  message.set_decompositions(stats.decompositions);
  message.set_give_ups(stats.give_ups);
  message.set_scales(stats.scales);
  message.set_edge_scans(stats.edge_scans);
  message.set_parallel_steps(stats.parallel_steps);
  if (stats.congest) *message.mutable_congest() = CongestToProto(*stats.congest);
  if (stats.quantum) *message.mutable_quantum() = QuantumToProto(*stats.quantum);
  return message;
}

Stats FromProto(const v1::Stats& message) {
  Stats stats;
  stats.load_seconds = message.load_seconds();
  stats.solve_seconds = message.solve_seconds();
  stats.certify_seconds = message.certify_seconds();
  stats.algorithm = message.algorithm();
  stats.oracle_calls = message.oracle_calls();
  stats.decompositions = message.decompositions();
  stats.give_ups = message.give_ups();
  stats.scales = message.scales();
  stats.edge_scans = message.edge_scans();
  stats.parallel_steps = message.parallel_steps();
  if (message.has_congest()) stats.congest = CongestFromProto(message.congest());
  if (message.has_quantum()) stats.quantum = QuantumFromProto(message.quantum());
  return stats;
}

v1::Progress ToProto(const Progress& progress) {
  v1::Progress message;
  message.set_phase(progress.phase);
  message.set_scales(progress.scales);
  message.set_oracle_calls(progress.oracle_calls);
  message.set_edge_scans(progress.edge_scans);
  message.set_done(progress.done);
  message.set_total(progress.total);
  return message;
}

Progress FromProto(const v1::Progress& message) {
  return {message.phase(),      message.scales(), message.oracle_calls(),
          message.edge_scans(), message.done(),   message.total()};
}

}  // namespace negpath::wire

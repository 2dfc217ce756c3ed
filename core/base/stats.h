// What a solve cost. Every count is of events that happened.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace negpath {

struct CongestPhaseStats {
  std::string phase;
  uint64_t rounds = 0;
  uint64_t messages = 0;
  uint64_t bits = 0;
};

struct CongestStats {
  uint64_t rounds = 0;
  uint64_t messages = 0;
  uint64_t bits = 0;
  // The most that a message may hold, and the most that one did.
  uint64_t bandwidth_bits = 0;
  uint64_t max_message_bits = 0;
  // Of the undirected network; the largest, if it is disconnected.
  uint64_t hop_diameter = 0;
  // The baseline: distributed Bellman-Ford on the same question, where it can answer that.
  std::optional<uint64_t> bellman_ford_rounds;
  std::vector<CongestPhaseStats> phases;
};

struct QuantumPhaseStats {
  std::string phase;
  uint64_t queries = 0;
};

struct QuantumStats {
  // Of all attempts together.
  uint64_t queries = 0;
  uint64_t attempts = 0;
  // The classical checker's reads of edges, which `queries` leaves out.
  uint64_t checker_reads = 0;
  // The baseline: the queries that reading the whole graph takes in this model.
  uint64_t whole_graph_queries = 0;
  std::vector<QuantumPhaseStats> phases;
};

struct Stats {
  // Left for whoever loaded the graph to fill.
  double load_seconds = 0;
  // From the loaded graph to the answer, all preprocessing included.
  double solve_seconds = 0;
  double certify_seconds = 0;
  // The route taken.
  std::string algorithm;
  uint64_t oracle_calls = 0;
  uint64_t decompositions = 0;
  // Parts that a decomposition split into single vertices because its samples misled it.
  uint64_t give_ups = 0;
  uint64_t scales = 0;
  // Every read of an edge by the solver; not loading, the checker or a virtual source's edges.
  uint64_t edge_scans = 0;
  // Steps of the parallel backend that had to follow one another.
  uint64_t parallel_steps = 0;
  std::optional<CongestStats> congest;
  std::optional<QuantumStats> quantum;
};

// A running solve's counts so far.
struct Progress {
  std::string phase;
  uint64_t scales = 0;
  uint64_t oracle_calls = 0;
  uint64_t edge_scans = 0;
  // How far the phase has come, in bytes or sources, where its end is known; else `total` is 0.
  uint64_t done = 0;
  uint64_t total = 0;
};

}  // namespace negpath

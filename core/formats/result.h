// The answer to a Request: a header, then any number of findings, one at a time. It is in the
// input's own terms, so it can be printed or sent without the graph.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/report.h"
#include "core/formats/request.h"

namespace negpath {

struct ResultHeader {
  // Without its sources and targets, which the findings name.
  Request request;
  uint64_t source_count = 0;
  uint64_t target_count = 0;

  uint32_t vertex_count = 0;
  uint64_t edge_count = 0;
  // Of every vertex. May be empty if no finding has a column that is indexed by vertex.
  VertexNames names;
  // Every weight, distance, time and price x stands for x / 10^scale.
  int scale = 0;
  Meaning meaning;
  // What the reader left out of the file or assumed about it.
  std::vector<std::string> warnings;
};

// One answer. Its kind says which fields are set; those after "Proof" only `with_proof`. Edges are
// positions in the input, and walks follow the input's edges forward.
struct Finding {
  enum class Kind {
    // `source`, `distances`, `parents` and `parent_edges`. With a battery a distance is the charge
    // used. For longest paths the two infinities change places.
    kDistances,
    // `cycle`. If the question had a `source`, `path` joins it to the cycle's first vertex.
    kNegativeCycle,
    // `potentials`, feasible on every edge that touches no cycle found before it.
    kPotential,
    // `parts` and `centers`.
    kDecomposition,
    // `parts`.
    kComponents,
    // `source`, `target` and `path`. Proof: `potentials`, on a source's first finding.
    kPath,
    // `source` and `target`. Proof: as for a path.
    kNoPath,
    // `cycle`, which need not be negative. Proof: `potentials`.
    kBestCycle,
    // The graph has no cycle of any weight. Proof: `parts`, a topological order.
    kAcyclic,
    // `source`, the zero; the latest times as `distances`, with `parents` and `parent_edges`; and
    // the three `earliest` columns. Proof: `potentials`.
    kSchedule,
    // `source`, `target`, `cycle`, and a `path` between them through the cycle's first vertex. The
    // cycle is negative, so no path is shortest.
    kUnboundedPath,
  };

  Kind kind = Kind::kDistances;
  std::optional<std::string> source;
  std::optional<std::string> target;

  // Indexed by vertex.
  Distances distances;
  Buffer<VertexId> parents;
  Buffer<EdgeId> parent_edges;
  Distances earliest;
  Buffer<VertexId> earliest_parents;
  Buffer<EdgeId> earliest_edges;
  Distances potentials;
  Buffer<PartId> parts;

  // Indexed by part.
  Buffer<VertexId> centers;

  std::vector<Step> cycle;
  std::vector<Step> path;
};

// Takes a result as it is made, from one thread at a time. An error ends the work and is returned
// by it. Begin comes once, just before the first finding.
class ResultSink {
 public:
  virtual ~ResultSink() = default;

  virtual absl::Status Begin(const ResultHeader& header) = 0;
  virtual absl::Status Add(Finding finding) = 0;
};

// Keeps a whole result in memory.
struct Result final : ResultSink {
  absl::Status Begin(const ResultHeader& begun) override;
  absl::Status Add(Finding finding) override;

  ResultHeader header;
  std::vector<Finding> findings;
};

// A Report is a result of one finding. INVALID_ARGUMENT if `result` is not the answer to a Query.
absl::StatusOr<Report> ToReport(Result result, Stats stats);
// The header's request says only which kind of question has such an answer.
Result ToResult(Report report);

}  // namespace negpath

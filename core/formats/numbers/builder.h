// Turns the edges that a reader finds into a graph. Whatever does not depend on the format happens
// here: scaling, rounding, rates, infinite weights, `undirected`, `transpose` and the edge limit.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/numbers/number.h"
#include "core/formats/read_options.h"
#include "core/graph/named_graph.h"

namespace negpath {

// Errors are INVALID_ARGUMENT with the cause alone: the caller knows the place.
class GraphBuilder {
 public:
  // `options` must outlive the builder.
  explicit GraphBuilder(const ReadOptions& options);

  // For formats that fix what their numbers mean. Call these before the first edge.
  void ReadRates() { origin_.meaning.weights = WeightKind::kRate; }
  void ReadConstraints() { origin_.meaning.constraints = true; }

  // Each Add takes the next position in the input, even if its number means no edge.
  absl::Status Add(uint32_t tail, uint32_t head, const Number& number);
  // An edge that the file itself says leads both ways.
  absl::Status AddUndirected(uint32_t tail, uint32_t head, const Number& number);
  // An edge whose weight is `options.default_weight`; without one, an error that names the flag.
  absl::Status AddUnweighted(uint32_t tail, uint32_t head, bool undirected = false);
  // Integer weights in bulk.
  absl::Status AddAll(EdgeList edges);
  // Two different edges at one position: tail -> head, and head -> tail. With `invert_back`, the
  // way back has the rate 1 / `back`, as an ask has.
  absl::Status AddPair(uint32_t tail, uint32_t head, const Number& forth, const Number& back,
                       bool invert_back = false);
  // Gives every edge added since the last call this line, as constraints must.
  void SetLine(uint64_t line_number, std::string_view line);
  // Takes one from both ends of every edge so far, for a file that turns out to count from 1.
  void LowerEnds();

  // The positions taken so far.
  uint64_t position_count() const { return position_count_; }

  // A generous estimate of the peak through Finish, without the names and the vertices' 8 bytes.
  uint64_t MemoryBytes() const;

  // `names` must cover every end. Adds the builder's own facts and warnings to `reading`.
  absl::StatusOr<NamedGraph> Finish(VertexNames names, Reading reading = {}) &&;

 private:
  absl::Status AddRow(uint32_t tail, uint32_t head, const Number& number, bool both_ways);
  absl::Status AddEdge(uint32_t tail, uint32_t head, const Number& number, bool invert);
  absl::Status AddWeight(const Number& number, bool invert);
  absl::Status TakePosition();
  absl::Status CheckRoom(uint64_t count) const;
  void ListPositions();
  void StartRounding();
  void Describe(int scale, Reading& reading) const;
  bool rates() const { return origin_.meaning.weights == WeightKind::kRate; }

  const ReadOptions& options_;
  Origin origin_;
  // Weights stay in `exact_` until one does not fit; from then on all are in `origin_.numbers`.
  EdgeList edges_;
  ScaledWeights exact_;
  std::optional<Number> default_weight_;
  uint64_t position_count_ = 0;
  uint64_t infinite_ = 0;
  uint64_t zero_rates_ = 0;
  uint64_t unweighted_ = 0;
};

}  // namespace negpath

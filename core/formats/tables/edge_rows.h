// Reads a list with one edge to a row. Every row becomes an edge or an error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formats/tables/plain_rows.h"
#include "core/formats/tables/row_reader.h"

namespace negpath {

class EdgeRows final : public RowReader {
 public:
  EdgeRows(const Layout& layout, const ReadOptions& options);

  absl::Status Add(const CsvRecord& row, uint64_t line) override;
  uint64_t MemoryBytes() const override;
  absl::StatusOr<NamedGraph> Finish(Reading reading) override;

  // Readies AddPlain for the rows of `plain`.
  void LookUp(const PlainRows& plain);
  // Takes rows from `next` on, up to one that is not plain, and counts each in `next` and `line`.
  // An error is about that line.
  absl::Status AddPlain(const PlainRows& plain, size_t& next, uint64_t& line);

 private:
  const NameTable& names() const { return vertices_.table(); }
  absl::Status AddPlainEdge(VertexId tail, VertexId head, const PlainRows::Row& row);
  // Makes room in `integers_`, unless edges must go to the builder one by one.
  bool GrowIntegers();
  absl::Status Flush();
  absl::StatusOr<VertexId> FindVertex(std::string_view name, bool quoted, uint64_t line);
  absl::StatusOr<VertexId> FindNumbered(std::string_view name);
  absl::Status AddUnweighted(VertexId tail, VertexId head);
  absl::Status CheckRoom() const;
  absl::Status CheckCounts(Reading& reading) const;
  absl::Status CheckOddNames() const;
  VertexNames FinishNumbered(Reading& reading);

  bool counted_;
  // Vertices then keep the file's numbers until Finish, when it is known where those start.
  bool numbered_;
  bool has_zero_ = false;
  bool has_last_ = false;
  // Those that have a PlainSpelling, with their first lines.
  std::vector<std::pair<VertexId, uint64_t>> odd_names_;
  LineTally rounded_ids_;
  std::string scratch_;
  // For each name of the last LookUp, its vertex, or kNoVertex while it is new.
  std::vector<VertexId> looked_up_;
  // The latest edges, while their weights are integers that the builder can take in bulk.
  EdgeList integers_;
  bool in_bulk_;
};

}  // namespace negpath

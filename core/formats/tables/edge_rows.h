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

  // Takes a row that the fast path has split, having looked its ends up in names().
  absl::Status AddPlain(const PlainRows& plain, size_t row, uint64_t line);
  const NameTable& names() const { return vertices_.table(); }

 private:
  absl::StatusOr<VertexId> FindVertex(std::string_view name, bool quoted, uint64_t line);
  absl::StatusOr<VertexId> FindNumbered(std::string_view name);
  absl::Status AddUnweighted(VertexId tail, VertexId head);
  absl::Status CheckRoom() const;
  absl::Status CheckCounts() const;
  absl::Status CheckOddNames() const;
  VertexNames FinishNumbered(Reading& reading);

  bool counted_;
  // Vertices then keep the file's numbers until Finish, when it is known where those start.
  bool numbered_;
  bool has_zero_ = false;
  bool has_last_ = false;
  // Those that have a PlainSpelling, with their first lines.
  std::vector<std::pair<VertexId, uint64_t>> odd_names_;
  std::string scratch_;
};

}  // namespace negpath

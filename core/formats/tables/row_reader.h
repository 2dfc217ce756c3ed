// What a table's parser asks of each kind of table, once the layout is known.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/numbers/builder.h"
#include "core/formats/read_options.h"
#include "core/formats/tables/csv_record.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/vertex_interner.h"

namespace negpath {

class RowReader {
 public:
  // Both must outlive the reader.
  RowReader(const Layout& layout, const ReadOptions& options)
      : layout_(layout), options_(options), builder_(options), vertices_(options.limits) {}
  virtual ~RowReader() = default;

  // Takes a row that is not empty. An error is the cause alone.
  virtual absl::Status Add(const CsvRecord& row, uint64_t line) = 0;
  virtual uint64_t MemoryBytes() const { return builder_.MemoryBytes() + vertices_.MemoryBytes(); }
  virtual absl::StatusOr<NamedGraph> Finish(Reading reading) = 0;

 protected:
  // An error unless `row` has every column, and nothing beyond them.
  absl::Status CheckWidth(const CsvRecord& row) const;
  // The result may view `scratch`. Errors call the cell "the `role`".
  absl::StatusOr<Number> ParseCell(std::string_view cell, const char* role,
                                   std::string& scratch) const;

  const Layout& layout_;
  const ReadOptions& options_;
  GraphBuilder builder_;
  VertexInterner vertices_;
};

// Counts the lines that deserve one warning, and keeps the first.
class LineTally {
 public:
  void Add(uint64_t line) {
    if (count_++ == 0) first_ = line;
  }

  // Adds "line N: `what`", with how many more lines there are, if there is any.
  void Warn(const char* what, Reading& reading) const;

 private:
  uint64_t count_ = 0;
  uint64_t first_ = 0;
};

}  // namespace negpath

// Reads a graph from the bytes of a file; docs/formats.md describes the formats. Errors:
//   INVALID_ARGUMENT               bad input or a limit passed, as "FILE: line N: cause";
//   CANCELLED, DEADLINE_EXCEEDED   `options.stop` ended the work;
//   RESOURCE_EXHAUSTED             memory ran out.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/graph/named_graph.h"

namespace negpath {

// Takes a file block by block, compressed or not. It keeps no more of the text than the head, until
// that has told the format, and then an unfinished line.
class GraphReader {
 public:
  explicit GraphReader(ReadOptions options = {});
  GraphReader(GraphReader&&) noexcept;
  GraphReader& operator=(GraphReader&&) noexcept;
  ~GraphReader();

  // Feed and Close call `watch` with MemoryBytes after each few MiB of text, since one compressed
  // block may hold much. Its error ends the read, and is returned unchanged.
  void WatchMemory(std::function<absl::Status(uint64_t bytes)> watch);

  // Blocks may be cut anywhere; those of 256 KiB or more are parsed on several threads. After an
  // error, every later call returns that error.
  absl::Status Feed(std::string_view block);

  // Says that the file has ended, and parses whatever was held back. Finish does this too; calling
  // it first makes MemoryBytes final before the memory is spent.
  absl::Status Close();

  // A generous estimate of the peak memory, through Finish, of the graph read so far. It counts the
  // vertices that a header claims, which cost nothing until then.
  uint64_t MemoryBytes() const;

  absl::StatusOr<NamedGraph> Finish() &&;

 private:
  class State;
  std::unique_ptr<State> state_;
};

// Reads a whole file that is already in memory.
absl::StatusOr<NamedGraph> ReadGraph(std::string_view content, ReadOptions options = {});

}  // namespace negpath

// What GraphReader asks of each format. A parser sees text that is already unpacked and decoded to
// UTF-8, without a byte-order mark. The reader adds the file's name to its errors, and the format,
// compression and encoding to its facts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "core/formats/read_options.h"
#include "core/formats/text.h"
#include "core/graph/named_graph.h"

namespace negpath {

class Parser {
 public:
  virtual ~Parser() = default;

  // False for a format in which lines mean nothing. Parse then gets blocks that are cut anywhere,
  // and the parser must bound what it holds back.
  virtual bool takes_lines() const { return true; }

  // Takes the next whole lines, each with its '\n' and perhaps a '\r' before that. The reader only
  // bounds a line that is still open, so the parser checks `max_line_bytes` too. Runs on the
  // caller's oneTBB arena.
  virtual absl::Status Parse(std::string_view lines) = 0;
  virtual uint64_t lines_parsed() const = 0;
  // Says that the text has ended. What was held back is parsed now, so that MemoryBytes is final.
  virtual absl::Status Close() { return absl::OkStatus(); }
  virtual uint64_t MemoryBytes() const = 0;
  virtual absl::StatusOr<NamedGraph> Finish() = 0;
};

// Removes from `lines`, and returns, enough whole lines to be worth a thread's while.
inline std::string_view TakePiece(std::string_view& lines) {
  constexpr size_t kPieceBytes = size_t{1} << 16;
  return TakeBytes(lines, lines.find('\n', std::min(kPieceBytes, lines.size() - 1)) + 1);
}

// The peak of Graph::Create: the graph, and the counters that sort its edges.
inline uint64_t GraphPeakBytes(uint64_t vertices, uint64_t edges) {
  return 8 * vertices + 36 * edges;
}

// `options` must outlive the parser.
std::unique_ptr<Parser> MakeDimacsParser(const ReadOptions& options);
// Reads a table of any kind.
std::unique_ptr<Parser> MakeCsvParser(const ReadOptions& options);

inline std::string NameOfFormat(Format format) {
  for (const auto& [known, name] : kFormatNames) {
    if (known == format) return std::string(name);
  }
  return "";
}

template <typename... Pieces>
absl::Status BadInput(const Pieces&... cause) {
  return absl::InvalidArgumentError(absl::StrCat(cause...));
}

inline absl::Status AtLine(uint64_t line, const absl::Status& error) {
  return error.ok() ? error : BadInput("line ", line, ": ", error.message());
}

inline absl::Status LineTooLong(const ReadLimits& limits) {
  return BadInput("the line is longer than the limit of ", limits.max_line_bytes, " bytes");
}

}  // namespace negpath

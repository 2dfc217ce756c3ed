// JSON as events, from blocks that are cut anywhere. Numbers keep their exact text, and may be NaN,
// Infinity or -Infinity, as Python writes them.
//
// nlohmann's parser does the parsing, but it cannot pause. So the text is cut after a comma now and
// then, and each piece is padded into a document of its own, whose padding raises no events.
// Memory: about twice `max_line_bytes`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "core/formats/read_options.h"

namespace negpath {

enum class JsonKind { kObject, kArray, kString, kNumber, kBoolean, kNull };

// An error ends the parsing, and is returned as it is.
class JsonHandler {
 public:
  virtual ~JsonHandler() = default;

  virtual absl::Status OnKey(std::string_view key) = 0;
  // A scalar, or the start of an object or an array, whose `text` is its bracket.
  virtual absl::Status OnValue(JsonKind kind, std::string_view text) = 0;
  // The end of an object or an array.
  virtual absl::Status OnEnd() = 0;
};

class JsonStream {
 public:
  // `handler` must outlive the stream.
  JsonStream(const ReadLimits& limits, JsonHandler& handler) : limits_(limits), handler_(handler) {}

  absl::Status Feed(std::string_view block);
  absl::Status Close();

  // The line of the current event, from 1.
  uint64_t line() const { return line_; }
  uint64_t MemoryBytes() const { return 3 * piece_.capacity(); }

 private:
  class Events;
  enum class PieceEnd { kComma, kFile, kRefusal };

  // Follows strings and brackets, to know where a piece may end.
  absl::Status Scan(char c);
  absl::Status ParsePiece(PieceEnd end);

  ReadLimits limits_;
  JsonHandler& handler_;
  uint64_t line_ = 1;
  bool closed_ = false;

  // The padding that reopens the enclosing values, then the text that is not yet parsed.
  std::string piece_;
  size_t padding_ = 0;
  // The brackets that are open at the end of `piece_`.
  std::string open_;
  size_t since_comma_ = 0;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace negpath

// XML as events, from UTF-8 blocks that are cut anywhere, through Expat. A document type that could
// declare entities is refused, so nothing is ever fetched or expanded.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "core/formats/read_options.h"
#include "core/graph/vertex_names.h"

struct XML_ParserStruct;

namespace negpath {

struct XmlElement {
  std::optional<std::string_view> Attribute(std::string_view wanted) const;

  std::string_view name;
  // Names and values in turn, then null.
  const char** attributes;
};

// An error ends the parsing, and is returned as it is.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  virtual absl::Status OnStart(const XmlElement& element) = 0;
  // An element's text may come in several parts.
  virtual absl::Status OnText(std::string_view text) = 0;
  virtual absl::Status OnEnd() = 0;
};

class XmlStream {
 public:
  // `handler` must outlive the stream.
  XmlStream(const ReadLimits& limits, XmlHandler& handler);
  XmlStream(const XmlStream&) = delete;
  XmlStream& operator=(const XmlStream&) = delete;

  absl::Status Feed(std::string_view block);
  absl::Status Close();

  // The line of the current event, from 1.
  uint64_t line() const;
  uint64_t MemoryBytes() const;

 private:
  // Runs `step` on the stream at `self`, from within Expat.
  template <typename Step>
  static void Event(void* self, const Step& step);

  absl::Status Start(const XmlElement& element);
  absl::Status Remember(std::string_view name);
  absl::Status CountText(size_t bytes);
  absl::Status TooLong(const char* what) const;
  absl::Status ParseSlice(bool last);

  ReadLimits limits_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
  absl::Status status_;
  // Exceptions may not pass through Expat's C frames.
  std::exception_ptr thrown_;

  // Expat gets slices of one size, so that no outcome depends on where the blocks were cut.
  size_t slice_bytes_;
  std::string slice_;
  bool started_ = false;
  bool closed_ = false;
  uint64_t leading_lines_ = 0;
  // The bytes that Expat has had since its last event, and the most that there ever were.
  uint64_t held_ = 0;
  uint64_t most_held_ = 0;
  uint64_t text_bytes_ = 0;
  int depth_ = 0;
  // Expat keeps every name of an element or attribute, so they are bounded.
  NameTable names_;
  uint64_t name_bytes_ = 0;
};

}  // namespace negpath

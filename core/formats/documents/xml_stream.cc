#include "core/formats/documents/xml_stream.h"

#include <expat.h>

#include <algorithm>
#include <new>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"

namespace negpath {
namespace {

constexpr size_t kXmlSliceBytes = size_t{32} << 10;
constexpr size_t kMostXmlNameBytes = size_t{64} << 10;

}  // namespace

std::optional<std::string_view> XmlElement::Attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (pair[0] == wanted) return pair[1];
  }
  return std::nullopt;
}

template <typename Step>
void XmlStream::Event(void* self, const Step& step) {
  XmlStream& stream = *static_cast<XmlStream*>(self);
  // Expat may deliver a few more events after it is stopped.
  if (!stream.status_.ok() || stream.thrown_) return;
  stream.held_ = 0;
  try {
    stream.status_ = step(stream);
    const auto bytes = static_cast<size_t>(XML_GetCurrentByteCount(stream.expat_.get()));
    if (stream.status_.ok() && bytes > stream.limits_.max_line_bytes) {
      stream.status_ = stream.TooLong("a tag or a comment");
    }
  } catch (...) {
    stream.thrown_ = std::current_exception();
  }
  if (!stream.status_.ok() || stream.thrown_) XML_StopParser(stream.expat_.get(), XML_FALSE);
}

// The text has been decoded already, whatever its declaration says.
XmlStream::XmlStream(const ReadLimits& limits, XmlHandler& handler)
    : limits_(limits),
      handler_(handler),
      expat_(XML_ParserCreate("UTF-8"), XML_ParserFree),
      slice_bytes_(std::clamp<size_t>(limits.max_line_bytes, 1, kXmlSliceBytes)) {
  XML_Parser expat = expat_.get();
  if (expat == nullptr) throw std::bad_alloc();
  XML_SetUserData(expat, this);
  XML_SetStartElementHandler(expat, [](void* self, const char* name, const char** attributes) {
    Event(self, [&](XmlStream& stream) { return stream.Start({name, attributes}); });
  });
  XML_SetEndElementHandler(expat, [](void* self, const char* /*name*/) {
    Event(self, [](XmlStream& stream) {
      --stream.depth_;
      stream.text_bytes_ = 0;
      return stream.handler_.OnEnd();
    });
  });
  XML_SetCharacterDataHandler(expat, [](void* self, const char* text, int bytes) {
    Event(self, [&](XmlStream& stream) {
      NEGPATH_RETURN_IF_ERROR(stream.CountText(bytes));
      return stream.handler_.OnText({text, static_cast<size_t>(bytes)});
    });
  });
  // Comments, and blanks outside the root.
  XML_SetDefaultHandlerExpand(expat, [](void* self, const char* /*text*/, int bytes) {
    Event(self, [&](XmlStream& stream) { return stream.CountText(bytes); });
  });
  // With an outside DTD that it has not read, Expat drops unknown entities from names in silence.
  XML_SetStartDoctypeDeclHandler(expat, [](void* self, const char* /*name*/, const char* outside,
                                           const char* /*public_id*/, int has_declarations) {
    Event(self, [&](XmlStream& stream) {
      if (outside == nullptr && has_declarations == 0) return absl::OkStatus();
      return AtLine(stream.line(), BadInput("a DOCTYPE that could declare entities is never read; "
                                            "delete it, and spell out any entity"));
    });
  });
}

uint64_t XmlStream::line() const { return leading_lines_ + XML_GetCurrentLineNumber(expat_.get()); }

uint64_t XmlStream::MemoryBytes() const {
  return 4 * (slice_bytes_ + most_held_) + 4 * names_.MemoryBytes();
}

absl::Status XmlStream::Feed(std::string_view block) {
  // XML allows nothing before its declaration, but editors and templates leave blanks there.
  for (; !started_ && !block.empty(); block.remove_prefix(1)) {
    started_ = std::string_view(" \t\r\n").find(block.front()) == std::string_view::npos;
    if (started_) break;
    leading_lines_ += block.front() == '\n';
    NEGPATH_RETURN_IF_ERROR(CountText(1));
  }
  while (!block.empty()) {
    const std::string_view part = block.substr(0, slice_bytes_ - slice_.size());
    slice_.append(part);
    block.remove_prefix(part.size());
    if (slice_.size() == slice_bytes_) NEGPATH_RETURN_IF_ERROR(ParseSlice(false));
  }
  return absl::OkStatus();
}

absl::Status XmlStream::Close() {
  return std::exchange(closed_, true) ? status_ : ParseSlice(true);
}

absl::Status XmlStream::ParseSlice(bool last) {
  held_ += slice_.size();
  most_held_ = std::max(most_held_, held_);
  const XML_Status outcome =
      XML_Parse(expat_.get(), slice_.data(), static_cast<int>(slice_.size()), last);
  slice_.clear();
  if (thrown_) std::rethrow_exception(thrown_);
  NEGPATH_RETURN_IF_ERROR(status_);
  if (outcome != XML_STATUS_OK) {
    const XML_Error error = XML_GetErrorCode(expat_.get());
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    const bool cut_short =
        last && depth_ > 0 && (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN);
    return AtLine(line(), cut_short ? BadInput("the file ends before its elements do")
                                    : BadInput("this is not XML: ", XML_ErrorString(error)));
  }
  // Expat looks at an unfinished token again only once it has twice as much of it.
  const bool stuck = held_ / 2 > slice_bytes_ && held_ / 2 - slice_bytes_ > limits_.max_line_bytes;
  return stuck ? TooLong("a tag or a comment") : absl::OkStatus();
}

absl::Status XmlStream::Start(const XmlElement& element) {
  if (++depth_ > limits_.max_depth) {
    return AtLine(line(),
                  BadInput("elements are nested deeper than the limit of ", limits_.max_depth));
  }
  text_bytes_ = 0;
  NEGPATH_RETURN_IF_ERROR(Remember(element.name));
  for (const char** pair = element.attributes; *pair != nullptr; pair += 2) {
    NEGPATH_RETURN_IF_ERROR(Remember(*pair));
  }
  return handler_.OnStart(element);
}

absl::Status XmlStream::Remember(std::string_view name) {
  const uint32_t known = names_.size();
  if (names_.Intern(name) == known) name_bytes_ += name.size();
  if (name_bytes_ <= kMostXmlNameBytes) return absl::OkStatus();
  return AtLine(line(), BadInput("the different names of elements and attributes are together "
                                 "longer than the limit of ",
                                 kMostXmlNameBytes, " bytes"));
}

absl::Status XmlStream::CountText(size_t bytes) {
  text_bytes_ += bytes;
  return text_bytes_ > limits_.max_line_bytes ? TooLong("the text between two tags")
                                              : absl::OkStatus();
}

absl::Status XmlStream::TooLong(const char* what) const {
  return AtLine(line(),
                BadInput(what, " is longer than the limit of ", limits_.max_line_bytes, " bytes"));
}

}  // namespace negpath

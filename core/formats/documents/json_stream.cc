#include "core/formats/documents/json_stream.h"

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr size_t kJsonPieceBytes = size_t{32} << 10;

// An iterator whose position its owner can watch, since events do not say where they are.
struct WatchedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return **place; }
  WatchedCursor& operator++() {
    ++*place;
    return *this;
  }
  bool operator==(const WatchedCursor& other) const { return *place == *other.place; }

  const char** place;
};

// Writes zeros of the same length over Python's words for numbers, outside strings.
std::string WithoutPythonNumbers(std::string text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') {
      for (++i; i < text.size() && text[i] != '"';) i += text[i] == '\\' ? 2 : 1;
    } else if (text[i] == 'N' && text.compare(i, 3, "NaN") == 0) {
      text.replace(i, 3, "0.0");
    } else if (text[i] == 'I' && text.compare(i, 8, "Infinity") == 0) {
      text.replace(i, 8, "0.000000");
    }
  }
  return text;
}

// The cause in nlohmann's message, without the place, which is only that in the piece.
std::string CauseOfJsonError(std::string_view message) {
  message = message.substr(0, message.find("; last read"));
  const size_t dash = message.find(" - ");
  return dash == std::string_view::npos ? "a number is beyond the range of a double"
                                        : Printable(message.substr(dash + 3));
}

}  // namespace

// Passes on the events of one piece. nlohmann fixes the names of the functions that it calls.
class JsonStream::Events {
 public:
  // Events from `text_end` on come from padding.
  Events(JsonStream& stream, size_t text_end)
      : stream_(stream),
        masked_(WithoutPythonNumbers(stream.piece_)),
        text_end_(text_end),
        counted_(stream.padding_) {}

  absl::Status Run() {
    const char* end = masked_.data() + masked_.size();
    place_ = masked_.data();
    nlohmann::json::sax_parse(WatchedCursor{&place_}, WatchedCursor{&end}, this);
    if (status_.ok()) CountLines(text_end_);
    return status_;
  }

  bool ran_out() const { return ran_out_; }

  bool null() { return Value(JsonKind::kNull, "null"); }
  bool boolean(bool value) { return Value(JsonKind::kBoolean, value ? "true" : "false"); }
  bool number_integer(int64_t /*value*/) { return NumberValue(); }
  bool number_unsigned(uint64_t /*value*/) { return NumberValue(); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return NumberValue(); }
  bool string(std::string& text) { return Value(JsonKind::kString, text); }
  bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(size_t /*size*/) { return Value(JsonKind::kObject, "{"); }
  bool start_array(size_t /*size*/) { return Value(JsonKind::kArray, "["); }
  bool key(std::string& text) { return !InText() || Keep(stream_.handler_.OnKey(text)); }
  bool end_object() { return !InText() || Keep(stream_.handler_.OnEnd()); }
  bool end_array() { return end_object(); }

  bool parse_error(size_t bytes_read, const std::string& /*token*/, const std::exception& error) {
    ran_out_ = bytes_read >= masked_.size();
    InText();
    return Keep(AtLine(stream_.line_, BadInput("this is not JSON: ", CauseOfJsonError(error.what()),
                                               Surroundings())));
  }

 private:
  size_t consumed() const { return place_ - masked_.data(); }

  // A line's number is little help where the file is one line.
  std::string Surroundings() const {
    constexpr size_t kReach = 16;
    if (consumed() <= stream_.padding_) return "";
    const std::string_view text = std::string_view(stream_.piece_).substr(0, text_end_);
    const size_t place = std::min(consumed(), text_end_) - 1;
    const size_t line_start = text.substr(0, place).rfind('\n') + 1;
    const size_t start = std::max({stream_.padding_, line_start, place - std::min(place, kReach)});
    const std::string_view near =
        Trim(text.substr(start, std::min(text.find('\n', place), place + kReach) - start));
    return near.empty() ? "" : ", near " + Quote(near);
  }

  void CountLines(size_t end) {
    for (; counted_ < end; ++counted_) stream_.line_ += masked_[counted_] == '\n';
  }

  // The last byte consumed is the event's own, or the one that ended a number.
  bool InText() {
    if (consumed() <= stream_.padding_ || consumed() > text_end_) return false;
    CountLines(consumed() - 1);
    return true;
  }

  bool Keep(absl::Status status) {
    status_ = std::move(status);
    return status_.ok();
  }

  bool Value(JsonKind kind, std::string_view text) {
    return !InText() || Keep(stream_.handler_.OnValue(kind, text));
  }

  bool NumberValue() {
    const std::string_view read(masked_.data(), consumed());
    const size_t end = read.find_last_of("0123456789") + 1;
    const size_t start = read.find_last_not_of("0123456789+-.eE", end - 1) + 1;
    return Value(JsonKind::kNumber, std::string_view(stream_.piece_).substr(start, end - start));
  }

  JsonStream& stream_;
  const std::string masked_;
  const size_t text_end_;
  const char* place_ = nullptr;
  size_t counted_;
  bool ran_out_ = false;
  absl::Status status_;
};

absl::Status JsonStream::Feed(std::string_view block) {
  const size_t piece_bytes = std::min(kJsonPieceBytes, limits_.max_line_bytes);
  for (const char c : block) {
    if (const absl::Status refusal = Scan(c); !refusal.ok()) {
      // An earlier fault, such as a lost quote, may be the true cause.
      NEGPATH_RETURN_IF_ERROR(ParsePiece(PieceEnd::kRefusal));
      return AtLine(line_, refusal);
    }
    piece_.push_back(c);
    if (since_comma_ == 0 && piece_.size() >= padding_ + piece_bytes) {
      NEGPATH_RETURN_IF_ERROR(ParsePiece(PieceEnd::kComma));
    }
  }
  return absl::OkStatus();
}

absl::Status JsonStream::Close() {
  return std::exchange(closed_, true) ? absl::OkStatus() : ParsePiece(PieceEnd::kFile);
}

absl::Status JsonStream::Scan(char c) {
  if (++since_comma_ > limits_.max_line_bytes) {
    return BadInput("a value is longer than the limit of ", limits_.max_line_bytes, " bytes");
  }
  // nlohmann would take it for the end of the file.
  if (c == '\0') return BadInput("this is not JSON: there is a zero byte");
  if (in_string_) {
    in_string_ = escaped_ || c != '"';
    escaped_ = !escaped_ && c == '\\';
  } else if (c == '"') {
    in_string_ = true;
  } else if (c == ',') {
    since_comma_ = 0;
  } else if (c == '{' || c == '[') {
    if (std::ssize(open_) >= limits_.max_depth) {
      return BadInput("values are nested deeper than the limit of ", limits_.max_depth);
    }
    open_.push_back(c);
  } else if ((c == '}' || c == ']') && !open_.empty()) {
    open_.pop_back();
  }
  return absl::OkStatus();
}

absl::Status JsonStream::ParsePiece(PieceEnd end) {
  const size_t text_end = piece_.size();
  if (end == PieceEnd::kComma) {
    piece_ += open_.ends_with('{') ? R"("":0)" : "0";
    std::transform(open_.rbegin(), open_.rend(), std::back_inserter(piece_),
                   [](char bracket) { return bracket == '{' ? '}' : ']'; });
  }
  Events events(*this, text_end);
  absl::Status status = events.Run();
  if (end == PieceEnd::kRefusal && events.ran_out()) return absl::OkStatus();
  piece_.clear();
  for (const char bracket : open_) piece_ += bracket == '{' ? R"({"":)" : "[";
  piece_ += "0,";
  padding_ = piece_.size();
  return status;
}

}  // namespace negpath

#include "core/formats/reader.h"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <new>
#include <optional>
#include <string>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/detect.h"
#include "core/formats/documents/documents.h"
#include "core/formats/parser.h"
#include "core/formats/tables/decoder.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/strict.h"
#include "core/formats/tables/unpacker.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// Bounds a parser's scratch memory, and the time between two looks at the stop token.
constexpr size_t kLargestBlock = size_t{2} << 20;

int UsableThreads(int wanted) {
  const int cores = tbb::info::default_concurrency();
  return wanted <= 0 ? cores : std::min(wanted, cores);
}

absl::StatusOr<std::unique_ptr<Parser>> MakeParser(Format format, const ReadOptions& options) {
  if (IsTableFormat(format)) return MakeCsvParser(options);
  const bool only_points = format != Format::kConstraints && format != Format::kMatrixMarket;
  const char* const flag = options.header                               ? "--header"
                           : !options.delimiter.empty()                 ? "--delimiter"
                           : options.decimal_mark == "," && only_points ? "--decimal-mark"
                                                                        : nullptr;
  if (flag != nullptr) {
    return BadInput(flag, " is for tables, but the file's format is ", NameOfFormat(format),
                    "; if it is not, choose with --format");
  }
  if (format == Format::kDimacs) return MakeDimacsParser(options);
  return MakeDocumentParser(format, options);
}

}  // namespace

// Unpacks and decodes the file, holds back its head until the format is known, and from then on
// hands the text to that format's parser.
class GraphReader::State {
 public:
  explicit State(ReadOptions options)
      : options_(std::move(options)),
        arena_(UsableThreads(options_.threads)),
        unpacker_(options_.limits),
        decoder_(options_.encoding) {
    options_.limits.max_vertices = std::min<uint64_t>(options_.limits.max_vertices, kMaxVertices);
    options_.limits.max_edges = std::min<uint64_t>(options_.limits.max_edges, kMaxEdges);
  }

  void WatchMemory(std::function<absl::Status(uint64_t)> watch) { watch_ = std::move(watch); }

  absl::Status Feed(std::string_view block) {
    return Guarded([&]() -> absl::Status {
      if (closed_ && !block.empty()) return BadInput("more bytes came after the end of the file");
      while (!block.empty()) {
        NEGPATH_RETURN_IF_ERROR(options_.stop.status());
        NEGPATH_RETURN_IF_ERROR(
            unpacker_.Feed(TakeBytes(block, kLargestBlock),
                           [this](std::string_view bytes) { return Decode(bytes); }));
      }
      return absl::OkStatus();
    });
  }

  uint64_t MemoryBytes() const {
    return unpacker_.MemoryBytes() + decoder_.MemoryBytes() + head_.capacity() +
           open_line_.capacity() + (parser_ ? parser_->MemoryBytes() : 0);
  }

  absl::Status Close() {
    return Guarded([&]() -> absl::Status {
      if (std::exchange(closed_, true)) return absl::OkStatus();
      NEGPATH_RETURN_IF_ERROR(
          unpacker_.Close([this](std::string_view bytes) { return Decode(bytes); }));
      NEGPATH_RETURN_IF_ERROR(Decode("", /*last=*/true));
      if (parser_ == nullptr) NEGPATH_RETURN_IF_ERROR(Start(/*complete=*/true));
      // DOS ends a file with Ctrl-Z.
      if (open_line_.ends_with('\x1a')) open_line_.pop_back();
      if (!open_line_.empty()) NEGPATH_RETURN_IF_ERROR(ConsumeLines("\n"));
      NEGPATH_RETURN_IF_ERROR(parser_->Close());
      return Watch();
    });
  }

  absl::StatusOr<NamedGraph> Finish() {
    NEGPATH_RETURN_IF_ERROR(Close());
    std::optional<NamedGraph> graph;
    NEGPATH_RETURN_IF_ERROR(Guarded([&]() -> absl::Status {
      NEGPATH_ASSIGN_OR_RETURN(graph, parser_->Finish());
      return absl::OkStatus();
    }));
    Describe(graph->origin.reading);
    return *std::move(graph);
  }

 private:
  // Runs `step` on the reader's threads, and keeps the first error, with the file's name.
  template <typename Step>
  absl::Status Guarded(const Step& step) {
    if (!status_.ok()) return status_;
    try {
      status_ = arena_.execute(step);
    } catch (const std::bad_alloc&) {
      status_ = absl::ResourceExhaustedError("there is not enough memory for the graph");
    }
    if (!status_.ok() && watch_status_.ok() && !options_.file_name.empty()) {
      status_ = {status_.code(),
                 absl::StrCat(Printable(options_.file_name), ": ", status_.message())};
    }
    return status_;
  }

  absl::Status Decode(std::string_view bytes, bool last = false) {
    NEGPATH_ASSIGN_OR_RETURN(std::string_view text, decoder_.Decode(bytes, last));
    while (parser_ == nullptr) {
      head_.append(TakeBytes(text, head_bytes_ - head_.size()));
      if (head_.size() < head_bytes_) return absl::OkStatus();
      if (head_bytes_ < kLongestPreamble && HasOnlyComments(head_)) {
        head_bytes_ *= 2;
      } else {
        NEGPATH_RETURN_IF_ERROR(Start(/*complete=*/false));
      }
    }
    NEGPATH_RETURN_IF_ERROR(Consume(text));
    return Watch();
  }

  absl::Status Watch() {
    if (watch_) watch_status_ = watch_(MemoryBytes());
    return watch_status_;
  }

  absl::Status Start(bool complete) {
    const std::string held = std::exchange(head_, {});
    std::string_view head = held;
    NEGPATH_RETURN_IF_ERROR(CheckIsText(head));
    while (TakePrefix(head, "\ufeff")) {
    }
    NEGPATH_ASSIGN_OR_RETURN(format_, ChooseLineEndsAndFormat(head, complete));
    NEGPATH_ASSIGN_OR_RETURN(parser_, MakeParser(format_, options_));
    return Consume(head);
  }

  absl::StatusOr<Format> ChooseLineEndsAndFormat(std::string_view head, bool complete) {
    cr_ends_lines_ = EndsLinesWithCr(head);
    const bool mixed = cr_ends_lines_ && head.find('\n') != std::string_view::npos;
    if (!mixed && options_.format != Format::kAuto) return options_.format;
    const std::string_view lines = WithLineFeeds(head);
    after_cr_ = false;
    const std::optional<StrictFile> strict = FindStrictFile(lines, complete, options_);
    if (mixed) {
      // Among line feeds it may be a stray one, unless it hides an edge.
      const std::optional<StrictFile> as_is = FindStrictFile(head, complete, options_);
      if (as_is && (!strict || as_is->edges >= strict->edges)) {
        cr_ends_lines_ = false;
        return as_is->format;
      }
    }
    if (strict) return strict->format;
    return options_.format == Format::kAuto ? DetectFormat(lines) : options_.format;
  }

  // Valid until the next call.
  std::string_view WithLineFeeds(std::string_view text) {
    if (!cr_ends_lines_) return text;
    translated_.clear();
    for (const char byte : text) {
      if (byte != '\n' || !after_cr_) translated_.push_back(byte == '\r' ? '\n' : byte);
      after_cr_ = byte == '\r';
    }
    return translated_;
  }

  absl::Status Consume(std::string_view text) {
    NEGPATH_RETURN_IF_ERROR(options_.stop.status());
    if (text.empty()) return absl::OkStatus();
    text = WithLineFeeds(text);
    return parser_->takes_lines() ? ConsumeLines(text) : parser_->Parse(text);
  }

  absl::Status ConsumeLines(std::string_view block) {
    if (const size_t last_end = block.rfind('\n'); last_end != std::string_view::npos) {
      std::string_view lines = TakeBytes(block, last_end + 1);
      open_line_.append(TakeBytes(lines, lines.find('\n') + 1));
      NEGPATH_RETURN_IF_ERROR(parser_->Parse(open_line_));
      NEGPATH_RETURN_IF_ERROR(parser_->Parse(lines));
      open_line_.clear();
    }
    if (open_line_.size() + block.size() > options_.limits.max_line_bytes) {
      return AtLine(parser_->lines_parsed() + 1, LineTooLong(options_.limits));
    }
    open_line_.append(block);
    return absl::OkStatus();
  }

  // Puts what is known of the bytes between the format and the parser's other facts.
  void Describe(Reading& reading) const {
    Reading bytes;
    if (!unpacker_.compression().empty()) {
      bytes.facts.emplace_back("compression", unpacker_.compression());
    }
    decoder_.Describe(bytes);
    if (reading.facts.empty() || reading.facts.front().first != "format") {
      reading.facts.emplace(reading.facts.begin(), "format", NameOfFormat(format_));
    }
    reading.facts.insert(reading.facts.begin() + 1, bytes.facts.begin(), bytes.facts.end());
    reading.warnings.insert(reading.warnings.end(), bytes.warnings.begin(), bytes.warnings.end());
  }

  ReadOptions options_;
  tbb::task_arena arena_;
  absl::Status status_;
  std::function<absl::Status(uint64_t)> watch_;
  absl::Status watch_status_;
  bool closed_ = false;
  Unpacker unpacker_;
  TextDecoder decoder_;
  std::string head_;
  size_t head_bytes_ = kHeadBytes;
  Format format_ = Format::kAuto;
  bool cr_ends_lines_ = false;
  bool after_cr_ = false;
  std::string translated_;
  // The bytes since the last line end.
  std::string open_line_;
  std::unique_ptr<Parser> parser_;
};

GraphReader::GraphReader(ReadOptions options)
    : state_(std::make_unique<State>(std::move(options))) {}
GraphReader::GraphReader(GraphReader&&) noexcept = default;
GraphReader& GraphReader::operator=(GraphReader&&) noexcept = default;
GraphReader::~GraphReader() = default;

void GraphReader::WatchMemory(std::function<absl::Status(uint64_t)> watch) {
  state_->WatchMemory(std::move(watch));
}

absl::Status GraphReader::Feed(std::string_view block) { return state_->Feed(block); }

absl::Status GraphReader::Close() { return state_->Close(); }

uint64_t GraphReader::MemoryBytes() const { return state_->MemoryBytes(); }

absl::StatusOr<NamedGraph> GraphReader::Finish() && { return std::exchange(state_, {})->Finish(); }

absl::StatusOr<NamedGraph> ReadGraph(std::string_view content, ReadOptions options) {
  GraphReader reader(std::move(options));
  NEGPATH_RETURN_IF_ERROR(reader.Feed(content));
  return std::move(reader).Finish();
}

}  // namespace negpath

#include "core/formats/tables/unpacker.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <new>
#include <span>

#include "absl/status/statusor.h"
#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {

class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  virtual const char* name() const = 0;
  // Takes some of `input`, and returns how much of `output` it filled.
  virtual absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output) = 0;
  // Whether the stream may end here.
  virtual bool whole() const = 0;
  virtual uint64_t MemoryBytes() const = 0;

 protected:
  absl::Status Corrupt(const std::string& cause) const {
    return BadInput("the ", name(), " data is corrupt: ", cause);
  }
};

namespace {

constexpr size_t kMagicBytes = 4;
constexpr size_t kUnpackedPieceBytes = size_t{1} << 20;

class GzipCodec final : public Codec {
 public:
  GzipCodec() {
    constexpr int kGzipWrapper = 16;
    if (inflateInit2(&stream_, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipCodec() override { inflateEnd(&stream_); }

  const char* name() const override { return "gzip"; }
  bool whole() const override { return between_members_; }
  uint64_t MemoryBytes() const override { return uint64_t{2} << MAX_WBITS; }

  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output) override {
    if (between_members_) {
      // Tapes and some uploaders pad a file with zeros.
      input.remove_prefix(std::min(input.size(), input.find_first_not_of('\0')));
      if (input.empty()) return 0;
      if (input.front() != '\x1f') return Corrupt("other bytes follow its end");
      inflateReset(&stream_);
    }
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = static_cast<uInt>(output.size());
    const int result = inflate(&stream_, Z_NO_FLUSH);
    input.remove_prefix(input.size() - stream_.avail_in);
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR) {
      return Corrupt(stream_.msg != nullptr ? stream_.msg : zError(result));
    }
    between_members_ = result == Z_STREAM_END;
    return output.size() - stream_.avail_out;
  }

 private:
  z_stream stream_ = {};
  bool between_members_ = false;
};

// libzstd itself refuses a frame whose window passes 128 MiB.
class ZstdCodec final : public Codec {
 public:
  ZstdCodec() {
    if (context_ == nullptr) throw std::bad_alloc();
  }
  ~ZstdCodec() override { ZSTD_freeDCtx(context_); }

  const char* name() const override { return "zstd"; }
  bool whole() const override { return between_frames_; }
  uint64_t MemoryBytes() const override { return ZSTD_sizeof_DCtx(context_); }

  absl::StatusOr<size_t> Step(std::string_view& input, std::span<char> output) override {
    if (between_frames_ && input.empty()) return 0;
    ZSTD_inBuffer in = {input.data(), input.size(), 0};
    ZSTD_outBuffer out = {output.data(), output.size(), 0};
    const size_t result = ZSTD_decompressStream(context_, &out, &in);
    input.remove_prefix(in.pos);
    switch (ZSTD_getErrorCode(result)) {
      case ZSTD_error_no_error:
        between_frames_ = result == 0;
        return out.pos;
      case ZSTD_error_memory_allocation:
        throw std::bad_alloc();
      case ZSTD_error_frameParameter_windowTooLarge:
        return BadInput("the zstd window passes the limit of 128 MiB; compress without --long");
      default:
        return Corrupt(Lowercase(ZSTD_getErrorName(result)));
    }
  }

 private:
  ZSTD_DCtx* context_ = ZSTD_createDCtx();
  bool between_frames_ = false;
};

std::unique_ptr<Codec> CodecFor(std::string_view magic) {
  if (magic.starts_with("\x1f\x8b")) return std::make_unique<GzipCodec>();
  // pzstd starts with a skippable frame.
  const bool skippable = magic.ends_with("\x2a\x4d\x18") && (magic.front() & 0xf0) == 0x50;
  if (magic == "\x28\xb5\x2f\xfd" || skippable) return std::make_unique<ZstdCodec>();
  return nullptr;
}

}  // namespace

Unpacker::Unpacker(const ReadLimits& limits)
    : max_expansion_(std::max<uint64_t>(limits.max_expansion, 1)) {}
Unpacker::~Unpacker() = default;

absl::Status Unpacker::Feed(std::string_view block, Sink sink) {
  if (!started_) {
    magic_.append(TakeBytes(block, kMagicBytes - magic_.size()));
    if (magic_.size() < kMagicBytes) return absl::OkStatus();
    NEGPATH_RETURN_IF_ERROR(Start(sink));
  }
  return Unpack(block, sink);
}

absl::Status Unpacker::Close(Sink sink) {
  if (!started_) NEGPATH_RETURN_IF_ERROR(Start(sink));
  if (codec_ == nullptr || codec_->whole()) return absl::OkStatus();
  return BadInput("the ", codec_->name(), " data is truncated: it ends early, after ", bytes_in_,
                  " bytes");
}

std::string_view Unpacker::compression() const { return codec_ ? codec_->name() : ""; }

uint64_t Unpacker::MemoryBytes() const {
  return codec_ ? codec_->MemoryBytes() + output_.size() : 0;
}

absl::Status Unpacker::Start(Sink sink) {
  started_ = true;
  codec_ = CodecFor(magic_);
  if (codec_ != nullptr) output_.resize(kUnpackedPieceBytes);
  return Unpack(magic_, sink);
}

absl::Status Unpacker::Unpack(std::string_view block, Sink sink) {
  if (codec_ == nullptr) return sink(block);
  // Damage often shows first as nonsense in the text. So after bad text, the rest of the block is
  // still unpacked, in case it holds the true cause.
  absl::Status text;
  for (bool more = true; more && (text.ok() || absl::IsInvalidArgument(text));) {
    NEGPATH_ASSIGN_OR_RETURN(const size_t filled, Fill(block));
    if (too_large_) {
      NEGPATH_RETURN_IF_ERROR(text);
      return BadInput("the ", codec_->name(), " data unpacks to more than the limit of ",
                      max_expansion_, " times its size; if that is right, unpack it first");
    }
    if (text.ok()) text = sink({output_.data(), filled});
    more = filled == output_.size();
  }
  return text;
}

// The codec gets one quantum of input at a time, and is drained before it gets the next. So whether
// the limit is passed does not depend on where the blocks are cut.
absl::StatusOr<size_t> Unpacker::Fill(std::string_view& block) {
  constexpr uint64_t kQuantum = uint64_t{1} << 14;
  size_t filled = 0;
  while (filled < output_.size() && !too_large_ && !(drained_ && block.empty())) {
    if (drained_ && bytes_in_ == quantum_end_) quantum_end_ += kQuantum;
    std::string_view input = block.substr(0, quantum_end_ - bytes_in_);
    const size_t offered = input.size();
    NEGPATH_ASSIGN_OR_RETURN(const size_t made,
                             codec_->Step(input, std::span(output_).subspan(filled)));
    block.remove_prefix(offered - input.size());
    bytes_in_ += offered - input.size();
    bytes_out_ += made;
    filled += made;
    drained_ = filled < output_.size();
    too_large_ =
        bytes_out_ > kFreeExpansionBytes && (bytes_out_ - 1) / max_expansion_ >= quantum_end_;
  }
  return filled;
}

}  // namespace negpath

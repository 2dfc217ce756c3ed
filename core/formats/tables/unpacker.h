// Unpacks gzip and zstd, told by their first bytes, and passes any other stream through.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/buffer.h"
#include "core/formats/read_options.h"

namespace negpath {

// Any file may unpack to this much, whatever `ReadLimits::max_expansion` says.
inline constexpr uint64_t kFreeExpansionBytes = uint64_t{16} << 20;

class Codec;

// INVALID_ARGUMENT if the stream is damaged, is cut short or grows beyond the limit.
class Unpacker {
 public:
  using Sink = absl::FunctionRef<absl::Status(std::string_view)>;

  explicit Unpacker(const ReadLimits& limits);
  ~Unpacker();

  // Gives `sink` what `block` unpacks to, in pieces of bounded size.
  absl::Status Feed(std::string_view block, Sink sink);
  absl::Status Close(Sink sink);

  // "gzip", "zstd" or empty.
  std::string_view compression() const;
  uint64_t MemoryBytes() const;

 private:
  absl::Status Start(Sink sink);
  absl::Status Unpack(std::string_view block, Sink sink);
  // Takes from `block` until `output_` is full, and returns how much of that is.
  absl::StatusOr<size_t> Fill(std::string_view& block);

  uint64_t max_expansion_;
  std::string magic_;
  bool started_ = false;
  // Null if the stream is not compressed.
  std::unique_ptr<Codec> codec_;
  Buffer<char> output_;
  uint64_t bytes_in_ = 0;
  uint64_t bytes_out_ = 0;
  uint64_t quantum_end_ = 0;
  // Whether the codec has given all that it can of its input so far.
  bool drained_ = true;
  bool too_large_ = false;
};

}  // namespace negpath

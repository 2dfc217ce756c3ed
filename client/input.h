// The bytes of a graph file, block by block, whether it is on disk, in memory or in a pipe.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "client/graph_source.h"

namespace negpath {

class Input {
 public:
  // Fits one message to a server.
  static constexpr size_t kBlockBytes = size_t{768} << 10;

  // To allow many, a pipe is copied to a nameless temporary file as it is read.
  enum class Passes { kOne, kMany };

  // NOT_FOUND or INVALID_ARGUMENT if there is no such file to read.
  static absl::StatusOr<Input> Open(const GraphSource& source, Passes passes);

  // The source's own, with `file_name` filled in.
  const ReadOptions& options() const { return options_; }

  // In bytes; 0 for a pipe, whose size is not known.
  uint64_t size() const {
    if (file_ == nullptr) return text_.size();
    return S_ISREG(info_.st_mode) ? info_.st_size - file_start_ : 0;
  }

  // kBlockBytes from `offset`, or fewer at the end; valid until the next call. `offset` must not
  // lie beyond what has been read. Waiting for a pipe ends with `stop`.
  absl::StatusOr<std::string_view> Read(uint64_t offset, const StopToken& stop);

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  absl::Status OpenFile(const std::string& path, Passes passes);
  absl::Status ReadFile(uint64_t offset);
  absl::Status ReadPipe(uint64_t offset, const StopToken& stop);
  absl::Status Failure(const char* action) const;

  ReadOptions options_;
  std::string_view text_;
  // Null for `text_`. Both files are used through their descriptors only.
  File file_ = {nullptr, std::fclose};
  // As it was when opened.
  struct stat info_ = {};
  // Standard input may be a file that is partly read.
  uint64_t file_start_ = 0;

  // Null if there was no need or no room for it.
  File pipe_copy_ = {nullptr, std::fclose};
  uint64_t pipe_offset_ = 0;
  bool pipe_ended_ = false;

  std::string block_;
  std::optional<uint64_t> block_offset_;
};

}  // namespace negpath

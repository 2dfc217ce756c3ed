// Gathers small pieces of text and passes them on in blocks, which streams alone do slowly.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string_view>
#include <vector>

#include "core/formats/decimal.h"

namespace negpath {

class BlockWriter {
 public:
  explicit BlockWriter(std::ostream& out) : out_(out) {}
  BlockWriter(const BlockWriter&) = delete;
  BlockWriter& operator=(const BlockWriter&) = delete;
  ~BlockWriter() { Flush(); }

  bool ok() const { return out_.good(); }

  void Put(char c) {
    MakeRoom(1);
    block_[used_++] = c;
  }

  void Put(std::string_view text) {
    MakeRoom(text.size());
    std::copy(text.begin(), text.end(), block_.data() + used_);
    used_ += text.size();
  }

  void PutNumber(Int128 units, int scale = 0) {
    MakeRoom(kMaxDecimalLength);
    used_ = WriteDecimal(units, scale, block_.data() + used_) - block_.data();
  }

 private:
  void MakeRoom(size_t bytes) {
    if (used_ + bytes <= block_.size()) return;
    Flush();
    if (bytes > block_.size()) block_.resize(bytes);
  }

  void Flush() {
    out_.write(block_.data(), static_cast<std::streamsize>(used_));
    used_ = 0;
  }

  std::ostream& out_;
  std::vector<char> block_ = std::vector<char>(size_t{1} << 16);
  size_t used_ = 0;
};

}  // namespace negpath

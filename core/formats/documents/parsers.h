// The parsers behind documents.h, and what they share. `options` must outlive each parser.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "core/formats/parser.h"
#include "core/formats/read_options.h"

namespace negpath {

std::unique_ptr<Parser> MakeMatrixMarketParser(const ReadOptions& options);
std::unique_ptr<Parser> MakeNodeLinkParser(const ReadOptions& options);
std::unique_ptr<Parser> MakeGraphMlParser(const ReadOptions& options);
std::unique_ptr<Parser> MakeConstraintsParser(const ReadOptions& options);

// Whether the line is meant as a banner, though it may be wrong.
bool IsMatrixMarketBanner(std::string_view line);

// A parser of a format that has no columns, and that takes one line at a time.
class LineByLineParser : public Parser {
 public:
  explicit LineByLineParser(const ReadOptions& options) : options_(options) {}

  absl::Status Parse(std::string_view lines) final;
  uint64_t lines_parsed() const final { return line_number_; }

 protected:
  // `line` is trimmed and not empty, and lines_parsed() is its number. Errors have the cause alone.
  virtual absl::Status ParseLine(std::string_view line) = 0;

  const ReadOptions& options() const { return options_; }

 private:
  const ReadOptions& options_;
  uint64_t line_number_ = 0;
};

// The text of a number, negated.
std::string WithOtherSign(std::string_view number);

}  // namespace negpath

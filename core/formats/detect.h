// Tells what a file is from its first bytes.
#pragma once

#include <cstddef>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"

namespace negpath {

// How much of a file the functions below are given, unless it is shorter or starts with more
// comments than that. Small for a fuzzer, whose short inputs must reach what follows the head.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr size_t kHeadBytes = 256;
#else
inline constexpr size_t kHeadBytes = size_t{1} << 16;
#endif

// How far into a file a reader looks for something that is no comment.
inline constexpr size_t kLongestPreamble = 64 * kHeadBytes;

// INVALID_ARGUMENT, with the way out, unless the bytes may be text with one byte a code unit.
absl::Status CheckIsText(std::string_view head);

// Whether some line ends in a carriage return alone.
bool EndsLinesWithCr(std::string_view head);

// Whether every whole line is blank or may be a comment. Lines must end in '\n'.
bool HasOnlyComments(std::string_view head);

// Never kAuto, and kCsv for a table of any kind: its parser tells which. Lines must end in '\n'.
// INVALID_ARGUMENT names a format that has no reader.
absl::StatusOr<Format> DetectFormat(std::string_view head);

}  // namespace negpath

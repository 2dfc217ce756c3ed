// What must hold of a reader, whatever its input:
//   - reading in pieces gives the same graph as reading whole, or the same error;
//   - an error is INVALID_ARGUMENT, short, and safe to print;
//   - a graph keeps to the limits, has distinct names in UTF-8, and can trace each edge to its
//   input;
//   - written out as node-link JSON, it reads back the same.
#pragma once

#include <string>
#include <string_view>

#include "core/formats/read_options.h"

namespace negpath::test {

// An input may end in this byte and two more, whose bits choose the options for reading the rest.
inline constexpr char kOptionsMark = '\x01';

// What does not hold for `input`, or nothing.
std::string BrokenInvariant(Format format, std::string_view input);

}  // namespace negpath::test

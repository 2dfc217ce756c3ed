// The inputs that the fuzzers start from: a small graph in every format, spelling and encoding, and
// files with each format's rarer features.
#pragma once

#include <string>
#include <vector>

namespace negpath::test {

std::vector<std::string> FuzzSeeds();

}  // namespace negpath::test

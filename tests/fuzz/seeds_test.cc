// The fuzzers' invariants on their seeds, which needs no Clang.
#include "tests/fuzz/seeds.h"

#include <gtest/gtest.h>

#include <string>

#include "core/formats/text.h"
#include "tests/fuzz/invariants.h"

namespace negpath::test {
namespace {

TEST(FuzzSeeds, KeepTheInvariantsOfEveryReaderWholeAndCutShort) {
  for (const std::string& seed : FuzzSeeds()) {
    for (const auto& [format, name] : kFormatNames) {
      for (const std::string& input : {seed, seed.substr(0, seed.size() * 2 / 3)}) {
        ASSERT_EQ(BrokenInvariant(format, input), "") << name << ": " << Printable(input);
      }
    }
  }
}

}  // namespace
}  // namespace negpath::test

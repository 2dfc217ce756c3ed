// The libFuzzer target of the reader that NEGPATH_FUZZED_FORMAT names.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "tests/fuzz/invariants.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (const auto& [format, name] : negpath::kFormatNames) {
    if (name != NEGPATH_FUZZED_FORMAT) continue;
    const std::string broken =
        negpath::test::BrokenInvariant(format, {reinterpret_cast<const char*>(data), size});
    if (broken.empty()) return 0;
    std::cerr << "broken invariant: " << broken << "\n";
  }
  std::abort();
}

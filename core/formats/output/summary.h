// Says in words what a result's rows leave unsaid: what a cycle means, which answers are missing
// and why, and what was rounded or assumed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/formats/result.h"

namespace negpath {

// The reader's warnings and the rounding, if any.
std::vector<std::string> Caveats(const ResultHeader& header);

// Whether `finding` is a cycle that spoils shortest paths: for longest ones, a positive cycle.
bool IsNegativeCycle(const ResultHeader& header, const Finding& finding);

// Empty if the rows say it all. `index` counts the result's findings from 0.
std::string Summarize(const ResultHeader& header, const Finding& finding, uint64_t index);

}  // namespace negpath

// Judges results by exhaustive methods that share nothing with a solver or a checker.
#pragma once

#include <gtest/gtest.h>

#include "core/formats/result.h"
#include "core/graph/named_graph.h"

namespace negpath::test {

// The weights must be whole numbers, and edges' positions their ids.
testing::AssertionResult AgreesWithBruteForce(const NamedGraph& graph, const PathsRequest& request,
                                              const Result& result);

}  // namespace negpath::test

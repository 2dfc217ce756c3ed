// Checks a saved result against its graph, without solving.
#pragma once

#include <istream>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/stop.h"
#include "core/graph/named_graph.h"

namespace negpath {

// `json` is a result as a ResultWriter prints it with its proof, though keys and vertices may come
// in any order. Findings are checked as they are read, unless their question comes after them.
// Every value in it is checked, those that the proof does not need too. Returns what was proved,
// such as `the distances from "s"`. Errors:
//   FAILED_PRECONDITION   the result is wrong for this graph, with the first flaw;
//   INVALID_ARGUMENT      it is no result at all.
absl::StatusOr<std::string> VerifyResult(const NamedGraph& graph, std::istream& json,
                                         const StopToken& stop = {});

}  // namespace negpath

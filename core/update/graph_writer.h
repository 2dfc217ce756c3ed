// Writes an edited graph as CSV that reads back with the same vertices, edges and positions.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "core/graph/named_graph.h"

namespace negpath {

// A row of infinite weight, which means no edge, stands for each empty position and for each vertex
// without edges. Returns what a user must know in order to read the file back, as whole clauses.
// A failure to write shows in the stream's state.
std::vector<std::string> WriteGraphCsv(const NamedGraph& graph, std::ostream& out);

}  // namespace negpath

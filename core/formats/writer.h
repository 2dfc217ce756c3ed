// Prints results, their costs and graphs; docs/output.md describes each form. Every number is
// exact. A failure to write shows in the stream's state.
#pragma once

#include <cstdint>
#include <ostream>
#include <string_view>

#include "core/base/stats.h"
#include "core/formats/report.h"
#include "core/formats/table.h"
#include "core/graph/adjacency.h"

namespace negpath {

// As a ResultWriter prints it. Only JSON carries the whole proof. No form includes `report.stats`.
void WriteReport(const Report& report, OutputFormat format, std::ostream& out);

// One flat JSON object.
void WriteStats(const Stats& stats, std::ostream& out);

// Vertex v becomes v + 1. `comment` may be empty.
void WriteDimacs(uint32_t vertex_count, const EdgeList& edges, std::string_view comment,
                 std::ostream& out);

}  // namespace negpath

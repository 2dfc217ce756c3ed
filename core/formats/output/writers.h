// The forms behind ResultWriter::For.
#pragma once

#include <memory>
#include <ostream>

#include "core/formats/result_writer.h"

namespace negpath {

// A table or CSV.
std::unique_ptr<ResultWriter> MakeRowsWriter(OutputFormat format, std::ostream& out);
std::unique_ptr<ResultWriter> MakeJsonWriter(std::ostream& out);
std::unique_ptr<ResultWriter> MakeDotWriter(std::ostream& out, const NamedGraph* backdrop);

}  // namespace negpath

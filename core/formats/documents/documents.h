// The formats that have a grammar of their own: Matrix Market, node-link JSON, GraphML and
// difference constraints. docs/documents.md describes them.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "core/formats/parser.h"
#include "core/formats/read_options.h"

namespace negpath {

// The format of a file that starts with `head`, if it is surely one of these. The last line of
// `head` may be cut short.
std::optional<Format> DetectDocument(std::string_view head);

// Null if `format` is none of these. `options` must outlive the parser.
std::unique_ptr<Parser> MakeDocumentParser(Format format, const ReadOptions& options);

}  // namespace negpath

// The traces that spreadsheets and numeric libraries leave on the name of a vertex.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace negpath {

// What `name` was before a spreadsheet or a data frame passed it on, if it looks changed: 12 for
// 12.0, and a space for a no-break space.
std::optional<std::string> PlainSpelling(std::string_view name);

// As in 1.23457E+18, which is all that a spreadsheet keeps of a long id.
bool IsRoundedId(std::string_view name);

// "12" for 1.200000000000000000e+01, as numpy.savetxt writes every number unless told otherwise.
std::optional<std::string> IntegerOfSavetxt(std::string_view name);

}  // namespace negpath

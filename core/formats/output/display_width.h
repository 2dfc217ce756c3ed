// How much room a text takes in a terminal.
#pragma once

#include <cstddef>
#include <string_view>

namespace negpath {

// In columns, whatever the process's locale: most East Asian characters take two, and an accent of
// its own none. `utf8` must be Printable.
size_t DisplayWidth(std::string_view utf8);

}  // namespace negpath

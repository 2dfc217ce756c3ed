#include "core/formats/output/display_width.h"

#include <algorithm>
#include <clocale>
#include <cwchar>

#include "absl/strings/ascii.h"

namespace negpath {

size_t DisplayWidth(std::string_view utf8) {
  if (std::ranges::all_of(utf8, absl::ascii_isascii)) return utf8.size();
  // On a system without it, each byte takes a column.
  static auto* const kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  auto* const before = uselocale(kUtf8);
  size_t width = 0;
  while (!utf8.empty()) {
    std::mbstate_t state = {};
    wchar_t character = 0;
    const size_t bytes = std::mbrtowc(&character, utf8.data(), utf8.size(), &state);
    const bool decoded = bytes > 0 && bytes <= utf8.size();
    const int columns = decoded ? wcwidth(character) : -1;
    width += columns < 0 ? 1 : columns;
    utf8.remove_prefix(decoded ? bytes : 1);
  }
  uselocale(before);
  return width;
}

}  // namespace negpath

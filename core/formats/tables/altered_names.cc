#include "core/formats/tables/altered_names.h"

#include <cstdint>

#include "absl/strings/str_replace.h"
#include "core/formats/tables/number_style.h"

namespace negpath {

std::optional<std::string> PlainSpelling(std::string_view name) {
  if (name.ends_with('0')) {
    const size_t point = name.find_last_not_of('0');
    if (point != std::string_view::npos && point != 0 && name[point] == '.' &&
        name.find_first_not_of("-0123456789") == point) {
      return std::string(name.substr(0, point));
    }
  }
  if (name.find("\u00a0") == std::string_view::npos) return std::nullopt;
  return absl::StrReplaceAll(std::string(name), {{"\u00a0", " "}});
}

bool IsRoundedId(std::string_view name) {
  return name.size() > 4 && name[name.size() - 3] == '+' && name[name.size() - 4] == 'E' &&
         LooksNumeric(name);
}

std::optional<std::string> IntegerOfSavetxt(std::string_view name) {
  constexpr size_t kExponent = 20;
  if (name.size() != kExponent + 4 || name[1] != '.' || name.substr(kExponent, 2) != "e+") {
    return std::nullopt;
  }
  std::string digits = name[0] + std::string(name.substr(2, kExponent - 2));
  const uint64_t last = ParseCardinal(name.substr(kExponent + 2)).value_or(digits.size());
  if (last >= digits.size() || !ParseCardinal(digits) ||
      digits.find_first_not_of('0', last + 1) != std::string::npos) {
    return std::nullopt;
  }
  digits.resize(last + 1);
  return digits;
}

}  // namespace negpath

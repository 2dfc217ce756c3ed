#include "client/cli/flags.h"

#include <algorithm>

namespace negpath::cli {

Flag Flag::Required() && {
  required = true;
  return std::move(*this);
}

Flag Flag::Needs(Condition condition) && {
  needs.push_back(std::move(condition));
  return std::move(*this);
}

Flag Switch(std::string name, bool& target, std::string help) {
  const auto take = [&target](const std::string& /*text*/) { return target = true; };
  return {.name = std::move(name), .help = std::move(help), .take = take};
}

Flag Text(std::string name, std::string type, std::string& target, std::string help) {
  const auto take = [&target](const std::string& text) { return !(target = text).empty(); };
  return {std::move(name), std::move(type), std::move(help), "a value", take};
}

Flag Texts(std::string name, std::string type, std::vector<std::string>& target, std::string help) {
  const auto take = [&target](const std::string& text) {
    return !target.emplace_back(text).empty();
  };
  Flag flag = {std::move(name), std::move(type), std::move(help), "a value", take};
  flag.repeats = true;
  return flag;
}

Flag Operand(std::string name, std::string& target, std::string help) {
  return Text(std::move(name), "", target, std::move(help)).Required();
}

Flag Duration(std::string name, std::optional<absl::Duration>& target, std::string help) {
  const auto take = [&target](const std::string& text) {
    // Far beyond any real use, and short of where clocks overflow.
    constexpr absl::Duration kLongest = absl::Hours(1'000'000);
    absl::Duration duration;
    if (!absl::ParseDuration(text, &duration) && !absl::ParseDuration(text + "s", &duration))
      return false;
    target = std::min(duration, kLongest);
    return duration > absl::ZeroDuration();
  };
  return {std::move(name), "TIME", std::move(help), "a positive time such as 500ms, 30s or 2h",
          take};
}

}  // namespace negpath::cli

// Flags and operands as plain data, with strictly typed values: CLI11's own conversions read 010 as
// eight and -1 as 2^64 - 1. A flag refers to its target, which must outlive it.
#pragma once

#include <charconv>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/time/time.h"

namespace negpath::cli {

// What a flag needs in order to have any effect. It is tested once all flags are parsed.
struct Condition {
  std::string name;
  std::function<bool()> holds;
};

struct Flag {
  Flag Required() &&;
  Flag Needs(Condition condition) &&;

  // "--name", or an operand in capitals.
  std::string name;
  // What help calls the value. A flag without one is a switch.
  std::string type;
  std::string help;
  // Completes "--name takes ...".
  std::string expected;
  // Returns whether it took the text.
  std::function<bool(const std::string&)> take;

  bool required = false;
  bool repeats = false;
  std::vector<Condition> needs = {};
};

Flag Switch(std::string name, bool& target, std::string help);

// These refuse an empty value, which is most often a shell variable that was never set.
Flag Text(std::string name, std::string type, std::string& target, std::string help);
Flag Texts(std::string name, std::string type, std::vector<std::string>& target, std::string help);
Flag Operand(std::string name, std::string& target, std::string help);

Flag Duration(std::string name, std::optional<absl::Duration>& target, std::string help);

template <typename T>
bool ParseWhole(const std::string& text, T& value) {
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end;
}

// `target` is a T or an optional one.
template <typename T, typename Target>
Flag Count(std::string name, Target& target, std::string help, T least = 0,
           T most = std::numeric_limits<T>::max()) {
  const auto take = [&target, least, most](const std::string& text) {
    T value = 0;
    if (text.starts_with('-') || !ParseWhole(text, value)) return false;
    target = value;
    return value >= least && value <= most;
  };
  return {std::move(name), "N", std::move(help),
          "a whole number from " + std::to_string(least) + " to " + std::to_string(most), take};
}

template <typename T>
using Choices = std::vector<std::pair<std::string, T>>;

template <typename T>
Flag Choice(std::string name, T& target, const Choices<T>& choices, std::string help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto take = [&target, choices](const std::string& text) {
    for (const auto& [spelling, value] : choices) {
      if (spelling != text) continue;
      target = value;
      return true;
    }
    return false;
  };
  return {std::move(name), names, std::move(help), names, take};
}

}  // namespace negpath::cli

// Streams a JSON object whose members are plain values or arrays of flat objects: a saved result.
#pragma once

#include <functional>
#include <istream>
#include <map>
#include <optional>
#include <string>

#include "absl/status/statusor.h"

namespace negpath {

// Each value is a string's text or a number's own digits, so nothing is rounded; nullopt is null.
using JsonRow = std::map<std::string, std::optional<std::string>, std::less<>>;

using JsonRowSink = std::function<absl::Status(const std::string& array, const JsonRow& row)>;

// Hands `sink` each object of each array until it fails. Returns the outer object, with null for
// its arrays. Any other shape of JSON, and any repeated key, is INVALID_ARGUMENT.
absl::StatusOr<JsonRow> ReadJsonRows(std::istream& json, const JsonRowSink& sink);

// The same where objects and arrays nest one level deeper. `sink` gets every inner object once it
// has ended, with the keys that lead to it joined by '/', such as "results/path".
absl::StatusOr<JsonRow> ReadNestedJsonRows(std::istream& json, const JsonRowSink& sink);

}  // namespace negpath

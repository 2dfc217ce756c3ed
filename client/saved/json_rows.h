// Streams the objects of a saved result, each as a row of plain values.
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

using JsonRowSink = std::function<absl::Status(const std::string& path, const JsonRow& row)>;

// Hands `sink` every inner object once it has ended, until it fails. The path is the keys that lead
// to the object, joined by '/', such as "results/path". Returns the outer object. A member that is
// an array or an object is null in its row. A path of more than two keys, an array of anything but
// objects, and a repeated key are INVALID_ARGUMENT.
absl::StatusOr<JsonRow> ReadJsonRows(std::istream& json, const JsonRowSink& sink);

}  // namespace negpath

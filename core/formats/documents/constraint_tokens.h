// Cuts a line of difference constraints into names, numbers and signs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace negpath {

struct ConstraintToken {
  enum Kind {
    kName,
    kNumber,
    kPlus,
    kMinus,
    kAtMost,
    kAtLeast,
    kEqual,
    kStrict,     // < or >
    kUnequal,    // != and its like
    kIn,         // As in "b - a in [1, 5]".
    kOpen,       // (
    kClose,      // )
    kOpenRange,  // [
    kCloseRange,
    kSeparator,  // Between two constraints, or the two ends of a range.
    kOther,
    kEnd,
  };

  Kind kind;
  // A view of the line.
  std::string_view text;
  // A name without its quotes, or a number as ParseNumber takes it.
  std::string value = {};
};

// Leaves out a label such as "deadline: " and a comment, and ends with kEnd. The only errors are a
// quote or a bracket that a name leaves open.
absl::StatusOr<std::vector<ConstraintToken>> TokenizeConstraints(std::string_view line,
                                                                 bool decimal_comma);

}  // namespace negpath

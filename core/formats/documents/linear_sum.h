// One side of a constraint, and the difference constraint that two sides make.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/documents/comparisons.h"

namespace negpath {

// It views text that must outlive it.
struct LinearSum {
  struct Term {
    std::string_view text;
    bool negative;
  };

  // `number` has no sign and is as ParseNumber takes it; `written` is for the error if it is none.
  absl::Status AddNumber(std::string_view number, std::string_view written, bool negative);

  std::vector<Term> variables;
  std::vector<Term> numbers;
  // A name, a hyphen and a number that touch, such as job-1, which may be meant as one name.
  std::string_view hyphenated;
};

// left <= right, left >= right or left = right. INVALID_ARGUMENT unless that bounds one variable,
// or the difference of two. The numbers are summed exactly.
absl::StatusOr<Comparison> Compare(const LinearSum& left, const LinearSum& right, bool at_least,
                                   bool equal);

}  // namespace negpath

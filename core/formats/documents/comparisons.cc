#include "core/formats/documents/comparisons.h"

#include <algorithm>
#include <span>
#include <utility>

#include "core/base/status_macros.h"
#include "core/formats/documents/constraint_tokens.h"
#include "core/formats/documents/linear_sum.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

using Token = ConstraintToken;

bool Compares(const Token& token) {
  return token.kind >= Token::kAtMost && token.kind <= Token::kUnequal;
}

bool IsFiller(const Token& token) {
  return token.kind == Token::kSeparator || token.kind == Token::kEnd;
}

// Whether no blank stands between the two.
bool Touch(const Token& left, const Token& right) {
  return left.text.data() + left.text.size() == right.text.data();
}

// A spreadsheet saves a constraint that has a comma or a quote as one quoted cell. `cell` holds the
// text that the tokens then view.
absl::StatusOr<std::vector<Token>> TokensOfLine(std::string_view line, bool decimal_comma,
                                                std::string& cell) {
  NEGPATH_ASSIGN_OR_RETURN(std::vector<Token> tokens, TokenizeConstraints(line, decimal_comma));
  if (!line.starts_with('"') || !std::all_of(tokens.begin() + 1, tokens.end(), IsFiller)) {
    return tokens;
  }
  cell = tokens.front().value;
  return TokenizeConstraints(cell, decimal_comma);
}

// line  = chain { separator chain }
// chain = sum sign sum { sign sum } | sum "in" "[" sum separator sum "]"
// sum   = names and numbers with + and - between them, and parentheses
class ConstraintLine {
 public:
  explicit ConstraintLine(std::span<const Token> tokens) : next_(tokens.data()) {}

  absl::StatusOr<std::vector<Comparison>> Parse() && {
    while (next_->kind != Token::kEnd) {
      if (Take(Token::kSeparator)) continue;
      NEGPATH_RETURN_IF_ERROR(ParseChain());
      if (!IsFiller(*next_)) return Unexpected("the end of the constraint");
      if (next_->text == "," && next_[-1].kind == Token::kNumber &&
          next_[1].kind == Token::kNumber && Touch(next_[-1], *next_) && Touch(*next_, next_[1])) {
        return BadInput("the comma after ", Quote(next_[-1].text),
                        " is in doubt; leave it out if it groups thousands, or else pass "
                        "--decimal-mark ,");
      }
    }
    return std::move(found_);
  }

 private:
  bool Take(Token::Kind kind) {
    if (next_->kind != kind) return false;
    ++next_;
    return true;
  }

  absl::Status Unexpected(const char* expected) const {
    if (next_->kind == Token::kEnd) return BadInput("the line ends in place of ", expected);
    const char* advice = "";
    if (next_->kind == Token::kName && Lowercase(next_->text) == "or") {
      advice = "; every constraint must hold, so there can be no choice between two";
    } else if (next_->text == "|") {
      advice = "; write |a - b| <= 5 as -5 <= a - b <= 5";
    } else if (next_->text == "*" || next_->text == "/") {
      advice = "; a difference constraint neither multiplies nor divides";
    } else if (next_->kind == Token::kName || next_->kind == Token::kOther ||
               next_->kind == Token::kNumber || next_->kind == Token::kIn) {
      advice = "; quote a name that has blanks or signs, and start a comment with #";
    }
    return BadInput("there is ", Quote(next_->text), " in place of ", expected, advice);
  }

  absl::Status ParseChain() {
    NEGPATH_ASSIGN_OR_RETURN(LinearSum left, ParseSum());
    if (Take(Token::kIn)) return ParseRange(left);
    if (!Compares(*next_)) return Unexpected("<=, >= or =");
    while (Compares(*next_)) {
      const Token& sign = *next_++;
      if (sign.kind == Token::kStrict) {
        return BadInput("the strict ", Quote(sign.text), " has no tightest solution; write ",
                        std::string(sign.text), "= and move the bound by the least step that ",
                        "matters: in whole numbers, x - y < 5 is x - y <= 4");
      }
      if (sign.kind == Token::kUnequal) {
        return BadInput(Quote(sign.text), " is no difference constraint; use <=, >= or =");
      }
      NEGPATH_ASSIGN_OR_RETURN(LinearSum right, ParseSum());
      NEGPATH_RETURN_IF_ERROR(Add(left, sign.kind, right));
      left = std::move(right);
    }
    return absl::OkStatus();
  }

  absl::Status ParseRange(const LinearSum& sum) {
    if (!Take(Token::kOpenRange)) return Unexpected("a closed range such as [1, 5]");
    NEGPATH_ASSIGN_OR_RETURN(const LinearSum least, ParseSum());
    if (!Take(Token::kSeparator)) return Unexpected("a comma");
    NEGPATH_ASSIGN_OR_RETURN(const LinearSum most, ParseSum());
    if (!Take(Token::kCloseRange)) return Unexpected("]");
    NEGPATH_RETURN_IF_ERROR(Add(sum, Token::kAtLeast, least));
    return Add(sum, Token::kAtMost, most);
  }

  absl::StatusOr<LinearSum> ParseSum() {
    LinearSum sum;
    // Whether each open parenthesis is subtracted.
    std::vector<bool> negated = {false};
    do {
      bool negative = negated.back();
      for (;; ++next_) {
        if (next_->kind == Token::kMinus) {
          negative = !negative;
        } else if (next_->kind == Token::kOpen) {
          negated.push_back(negative);
        } else if (next_->kind != Token::kPlus) {
          break;
        }
      }
      NEGPATH_RETURN_IF_ERROR(TakeTerm(negative, sum));
      while (negated.size() > 1 && Take(Token::kClose)) negated.pop_back();
    } while (next_->kind == Token::kPlus || next_->kind == Token::kMinus);
    if (negated.size() > 1) return Unexpected(")");
    return sum;
  }

  absl::Status TakeTerm(bool negative, LinearSum& sum) {
    if (next_->kind != Token::kName && next_->kind != Token::kNumber) {
      return Unexpected("a name or a number");
    }
    const Token& term = *next_++;
    if (term.kind == Token::kNumber) return sum.AddNumber(term.value, term.text, negative);
    if (term.text == term.value && next_->text == "-" && next_[1].kind == Token::kNumber &&
        Touch(term, *next_) && Touch(*next_, next_[1])) {
      sum.hyphenated = {term.text.data(), next_[1].text.data() + next_[1].text.size()};
    }
    sum.variables.push_back({term.value, negative});
    return absl::OkStatus();
  }

  absl::Status Add(const LinearSum& left, Token::Kind sign, const LinearSum& right) {
    NEGPATH_ASSIGN_OR_RETURN(Comparison comparison,
                             Compare(left, right, sign == Token::kAtLeast, sign == Token::kEqual));
    found_.push_back(std::move(comparison));
    return absl::OkStatus();
  }

  // Never past kEnd.
  const Token* next_;
  std::vector<Comparison> found_;
};

}  // namespace

absl::StatusOr<std::vector<Comparison>> ParseComparisons(std::string_view line,
                                                         bool decimal_comma) {
  std::string cell;
  NEGPATH_ASSIGN_OR_RETURN(const std::vector<Token> tokens,
                           TokensOfLine(line, decimal_comma, cell));
  return ConstraintLine(tokens).Parse();
}

bool HoldsNoConstraint(std::string_view line) {
  std::string cell;
  const absl::StatusOr<std::vector<Token>> tokens = TokensOfLine(line, false, cell);
  return tokens.ok() && std::all_of(tokens->begin(), tokens->end(), IsFiller);
}

bool HasComparison(std::string_view line) {
  std::string cell;
  const absl::StatusOr<std::vector<Token>> tokens = TokensOfLine(line, false, cell);
  if (!tokens.ok()) return line.find_first_of("<>=") != std::string_view::npos;
  const auto opens_range = [](const Token& a, const Token& b) {
    return a.kind == Token::kIn && b.kind == Token::kOpenRange;
  };
  return std::any_of(tokens->begin(), tokens->end(), Compares) ||
         std::adjacent_find(tokens->begin(), tokens->end(), opens_range) != tokens->end();
}

bool LooksLikeConstraint(std::string_view line) {
  std::string cell;
  const absl::StatusOr<std::vector<Token>> tokens = TokensOfLine(line, false, cell);
  if (!tokens.ok() || !HasComparison(line)) return false;
  if (ConstraintLine(*tokens).Parse().ok()) return true;
  if (line.find('[') != std::string_view::npos && ParseComparisons(line, true).ok()) return true;
  // A row has separators, or fields with nothing but blanks between them. "a -> b" is an edge.
  const auto is_term = [](const Token& token) { return token.kind <= Token::kNumber; };
  const Token* const first = tokens->data();
  const Token* const sign = std::find_if(first, first + tokens->size(), Compares);
  if (sign == first || sign == first + tokens->size() || IsFiller(sign[1]) ||
      std::any_of(first, sign, IsFiller) || sign[-1].kind == Token::kMinus) {
    return false;
  }
  const auto subtracts = [](const Token& token) { return token.kind == Token::kMinus; };
  const bool spaced = !Touch(sign[-1], *sign) && !Touch(*sign, sign[1]);
  const Token* const last = &tokens->back();
  const bool plain = std::none_of(sign, last, IsFiller) &&
                     std::adjacent_find(first, last, [&](const Token& a, const Token& b) {
                       return is_term(a) && is_term(b);
                     }) == last;
  return plain || (spaced && std::any_of(first, sign, subtracts));
}

}  // namespace negpath

#include "core/formats/documents/constraint_tokens.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/base/status_macros.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

using Token = ConstraintToken;

// A spelling comes before any that it starts with.
constexpr std::pair<std::string_view, Token::Kind> kConstraintSigns[] = {
    {"<=", Token::kAtMost},      {"=<", Token::kAtMost},      {"\u2264", Token::kAtMost},
    {"\u2266", Token::kAtMost},  {"\u2a7d", Token::kAtMost},  {">=", Token::kAtLeast},
    {"=>", Token::kAtLeast},     {"\u2265", Token::kAtLeast}, {"\u2267", Token::kAtLeast},
    {"\u2a7e", Token::kAtLeast}, {"==", Token::kEqual},       {"=", Token::kEqual},
    {"!=", Token::kUnequal},     {"<>", Token::kUnequal},     {"\u2260", Token::kUnequal},
    {"<", Token::kStrict},       {">", Token::kStrict},       {"+", Token::kPlus},
    {"-", Token::kMinus},        {"\u2212", Token::kMinus},   {"\u2013", Token::kMinus},
    {"(", Token::kOpen},         {")", Token::kClose},        {"[", Token::kOpenRange},
    {"]", Token::kCloseRange},   {"\u2208", Token::kIn},      {",", Token::kSeparator},
    {";", Token::kSeparator},    {"&&", Token::kSeparator},   {"\u2227", Token::kSeparator},
    {"\u221e", Token::kNumber},  {"\u00d7", Token::kOther},   {"\u00b7", Token::kOther},
    {"\u2014", Token::kOther}};

// Word processors put the last three around signs.
constexpr std::string_view kConstraintBlanks[] = {" ", "\t", "\r", "\u00a0", "\u2009", "\u202f"};

constexpr std::pair<std::string_view, std::string_view> kNameQuotes[] = {
    {"\"", "\""}, {"'", "'"}, {"`", "`"}, {"\u201c", "\u201d"}};

size_t BlankLength(std::string_view text) {
  for (const std::string_view blank : kConstraintBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::optional<Token> SignAt(std::string_view text) {
  if (absl::ascii_isalnum(text.front())) return std::nullopt;
  for (const auto& [sign, kind] : kConstraintSigns) {
    if (text.starts_with(sign)) return Token{kind, text.substr(0, sign.size())};
  }
  return std::nullopt;
}

bool IsNameByte(std::string_view text) {
  const char c = text.front();
  if (absl::ascii_isascii(c)) return absl::ascii_isalnum(c) || c == '_' || c == '$' || c == '@';
  return BlankLength(text) == 0 && !SignAt(text);
}

// Quotes within the name are doubled, as in CSV.
absl::StatusOr<Token> QuotedName(std::string_view text, std::string_view open,
                                 std::string_view close) {
  std::string name;
  for (std::string_view rest = text.substr(open.size());;) {
    const size_t end = rest.find(close);
    if (end == std::string_view::npos) return BadInput("a quote is not closed in ", Quote(text));
    name.append(rest.substr(0, end));
    rest.remove_prefix(end + close.size());
    if (!TakePrefix(rest, close)) {
      return Token{Token::kName, text.substr(0, text.size() - rest.size()), std::move(name)};
    }
    name.append(close);
  }
}

// Brackets that touch a name are part of it, as in t[3] and start(A). Blanks in them do not count.
absl::StatusOr<Token> PlainName(std::string_view text) {
  std::string name;
  size_t length = 0;
  int depth = 0;
  for (; length < text.size(); ++length) {
    const char c = text[length];
    if (c == '(' || c == '[' || c == '{') {
      const std::string word = depth == 0 && length <= 3 ? Lowercase(name) : "";
      if (word == "in" || word == "and") break;
      ++depth;
    } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
      --depth;
    } else if (depth == 0 && c != '.' && c != '\'' && !IsNameByte(text.substr(length))) {
      break;
    }
    const auto in_word = [](char byte) { return absl::ascii_isalnum(byte) || (byte & 0x80) != 0; };
    const bool between_words = in_word(name.empty() ? ' ' : name.back()) &&
                               length + 1 < text.size() && in_word(text[length + 1]);
    if (c != ' ' || between_words) name += c;
  }
  if (depth > 0) return BadInput("a bracket is not closed in ", Quote(text));
  const std::string word = Lowercase(name);
  Token::Kind kind = Token::kName;
  if (word == "inf" || word == "infinity" || word == "nan") kind = Token::kNumber;
  if (word == "and") kind = Token::kSeparator;
  if (word == "in") kind = Token::kIn;
  return Token{kind, text.substr(0, length), std::move(name)};
}

// Takes whatever touches the digits too, so that "2x" and "9:30" are refused whole.
Token NumberAt(std::string_view text, bool decimal_comma) {
  std::string number;
  std::string_view rest = text;
  const auto digit_at = [&rest](size_t i) {
    return i < rest.size() && absl::ascii_isdigit(rest[i]);
  };
  while (!rest.empty()) {
    const char c = rest.front();
    const bool after_exponent = number.ends_with('e') || number.ends_with('E');
    if (after_exponent && TakePrefix(rest, "\u2212")) {
      number += '-';
      continue;
    }
    const bool exponent_sign = after_exponent && (c == '-' || c == '+') && digit_at(1);
    const bool comma = decimal_comma && c == ',' && digit_at(1);
    if (!exponent_sign && !comma && c != '.' && c != ':' && !IsNameByte(rest)) break;
    number += comma ? '.' : decimal_comma && c == '.' ? ',' : c;
    rest.remove_prefix(1);
  }
  return {Token::kNumber, text.substr(0, text.size() - rest.size()), std::move(number)};
}

absl::StatusOr<Token> TokenAt(std::string_view text, bool decimal_comma) {
  if (absl::ascii_isdigit(text.front()) ||
      (text.size() > 1 && text.front() == '.' && absl::ascii_isdigit(text[1]))) {
    return NumberAt(text, decimal_comma);
  }
  if (std::optional<Token> sign = SignAt(text)) {
    if (sign->kind == Token::kNumber) sign->value = "inf";
    return *std::move(sign);
  }
  for (const auto& [open, close] : kNameQuotes) {
    if (text.starts_with(open)) return QuotedName(text, open, close);
  }
  if (IsNameByte(text)) return PlainName(text);
  return Token{Token::kOther, text.substr(0, 1)};
}

bool StartsComment(std::string_view text) {
  return text.starts_with('#') || text.starts_with("//") || text.starts_with('%');
}

// Takes "1.", "1)", "(1)" or a bullet from an item of a list, unless a sign follows that would make
// it a term.
std::string_view WithoutItemMark(std::string_view line) {
  std::string_view rest = line;
  if (!TakePrefix(rest, "*") && !TakePrefix(rest, "\u2022")) {
    const bool opens = TakePrefix(rest, "(");
    if (TakeBytes(rest, rest.find_first_not_of("0123456789")).empty()) return line;
    if (!TakePrefix(rest, ")") && (opens || !TakePrefix(rest, "."))) return line;
  }
  const std::string_view item = Trim(rest);
  return BlankLength(rest) > 0 && !item.empty() && !SignAt(item) ? item : line;
}

// A label is whatever stands before the first colon, if a blank follows that and it compares
// nothing.
std::string_view WithoutLabel(std::string_view line) {
  const size_t colon = line.find_first_of(":<>=#%\"");
  if (colon == std::string_view::npos || line[colon] != ':') return line;
  for (size_t i = 0; i < colon; ++i) {
    const std::optional<Token> sign = SignAt(line.substr(i));
    const bool opens_quote =
        (i == 0 || !absl::ascii_isalnum(line[i - 1])) &&
        std::any_of(std::begin(kNameQuotes), std::end(kNameQuotes),
                    [&](const auto& quotes) { return line.substr(i).starts_with(quotes.first); });
    if (opens_quote || line.substr(i).starts_with("//") ||
        (sign && sign->kind >= Token::kAtMost && sign->kind <= Token::kIn)) {
      return line;
    }
  }
  const std::string_view rest = line.substr(colon + 1);
  return rest.empty() || BlankLength(rest) > 0 ? rest : line;
}

}  // namespace

absl::StatusOr<std::vector<Token>> TokenizeConstraints(std::string_view line, bool decimal_comma) {
  std::vector<Token> tokens;
  for (line = WithoutLabel(WithoutItemMark(line)); !line.empty();) {
    if (const size_t blank = BlankLength(line); blank > 0) {
      line.remove_prefix(blank);
      continue;
    }
    // "5%" and "a % 2" are more than a comment.
    if (StartsComment(line) &&
        (line.front() != '%' || tokens.empty() || tokens.back().kind == Token::kSeparator)) {
      break;
    }
    NEGPATH_ASSIGN_OR_RETURN(Token token, TokenAt(line, decimal_comma));
    line.remove_prefix(token.text.size());
    tokens.push_back(std::move(token));
  }
  tokens.push_back({Token::kEnd, line.substr(0, 0)});
  return tokens;
}

}  // namespace negpath

#include "core/formats/documents/documents.h"

#include <algorithm>
#include <string>

#include "core/base/status_macros.h"
#include "core/formats/documents/comparisons.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/numbers/spelling.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::string_view AfterWhitespace(std::string_view text) {
  return text.substr(std::min(text.size(), text.find_first_not_of(" \t\r\n")));
}

// Even under a title, since a table's reader would take the line of sizes for an edge.
bool StartsAsMatrixMarket(std::string_view text) {
  for (int titles = 0; !text.empty() && titles <= kMostTitleLines;) {
    const std::string_view line = Trim(TakeLine(text));
    if (IsMatrixMarketBanner(line)) return true;
    if (!line.empty() && !line.starts_with('%') && !line.starts_with('#')) ++titles;
  }
  return false;
}

// A table may start with "[a]" or "{x}", but not with an object's first key. What is nearly JSON
// counts too, so that the error is about JSON.
bool StartsAsJson(std::string_view text) {
  while (text.starts_with("//") || text.starts_with("```")) {
    TakeLine(text);
    text = AfterWhitespace(text);
  }
  while (TakePrefix(text, "[")) text = AfterWhitespace(text);
  if (!TakePrefix(text, "{")) return false;
  const std::string_view rest = Trim(TakeLine(text));
  return rest.empty() || rest == "}" || rest.find_first_of("\"'/") == 0;
}

bool StartsAsXml(std::string_view text) {
  if (!TakePrefix(text, "<")) return false;
  if (text.starts_with("?xml") || text.starts_with("!--")) return true;
  const std::string name = Lowercase(text.substr(0, text.find_first_of(" \t\r\n/>")));
  return name == "!doctype" || name == "graphml" || name.ends_with(":graphml");
}

// A table's title may hold a comparison too, so comparisons must also be most of the first lines.
bool StartsAsConstraints(std::string_view text) {
  constexpr int kLinesTried = 2 * kMostTitleLines + 1;
  int comparing = 0;
  int other = 0;
  bool last_compares = false;
  while (!text.empty() && comparing + other < kLinesTried) {
    const std::string_view line = Trim(TakeLine(text));
    if (HoldsNoConstraint(line)) continue;
    last_compares = LooksLikeConstraint(line);
    ++(last_compares ? comparing : other);
  }
  return comparing > 0 && (comparing >= other || (last_compares && text.empty()));
}

}  // namespace

std::optional<Format> DetectDocument(std::string_view head) {
  head = AfterWhitespace(head);
  if (StartsAsMatrixMarket(head)) return Format::kMatrixMarket;
  if (StartsAsJson(head)) return Format::kNodeLink;
  if (StartsAsXml(head)) return Format::kGraphMl;
  if (StartsAsConstraints(head)) return Format::kConstraints;
  return std::nullopt;
}

std::unique_ptr<Parser> MakeDocumentParser(Format format, const ReadOptions& options) {
  switch (format) {
    case Format::kMatrixMarket:
      return MakeMatrixMarketParser(options);
    case Format::kNodeLink:
      return MakeNodeLinkParser(options);
    case Format::kGraphMl:
      return MakeGraphMlParser(options);
    case Format::kConstraints:
      return MakeConstraintsParser(options);
    default:
      return nullptr;
  }
}

std::string WithOtherSign(std::string_view number) {
  const bool negative = TakeSign(number);
  return std::string(negative ? "" : "-").append(number);
}

absl::Status LineByLineParser::Parse(std::string_view lines) {
  if (!options_.from_column.empty() || !options_.to_column.empty() ||
      !options_.weight_column.empty()) {
    return BadInput(
        "this format has no columns to choose from; leave out --from-column, --to-column and "
        "--weight-column");
  }
  while (!lines.empty()) {
    std::string_view line = TakeLine(lines);
    ++line_number_;
    if (line.size() > options_.limits.max_line_bytes) {
      return AtLine(line_number_, LineTooLong(options_.limits));
    }
    line = Trim(line);
    if (!line.empty()) NEGPATH_RETURN_IF_ERROR(AtLine(line_number_, ParseLine(line)));
  }
  return absl::OkStatus();
}

}  // namespace negpath

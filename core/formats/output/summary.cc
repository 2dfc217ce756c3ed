#include "core/formats/output/summary.h"

#include <numeric>
#include <set>
#include <variant>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/output/layout.h"
#include "core/formats/plural.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

bool HasRates(const ResultHeader& header) { return header.meaning.weights == WeightKind::kRate; }

Distance SumOfSteps(const std::vector<Step>& steps) {
  return std::accumulate(steps.begin(), steps.end(), Distance{0},
                         [](Distance sum, const Step& step) { return sum + step.weight; });
}

// What spoils the question, without its article.
const char* CycleNoun(const ResultHeader& header) {
  if (HasRates(header)) return "arbitrage cycle";
  return PathsAsked(header).longest ? "positive cycle" : "negative cycle";
}

std::string WithArticle(const ResultHeader& header) {
  return absl::StrCat(HasRates(header) ? "an " : "a ", CycleNoun(header));
}

std::string AfterFee(const ResultHeader& header) {
  const std::string& fee = CyclesAsked(header).fee;
  return fee.empty() ? "" : " after a fee of " + fee + " on each trade";
}

// In the input's own numbers, which only a rounded graph's steps carry.
std::string TotalOf(const ResultHeader& header, const std::vector<Step>& cycle) {
  if (!cycle.empty() && !cycle.back().total.empty()) return cycle.back().total;
  return FormatDecimal(SumOfSteps(cycle), header.scale);
}

// Such as "3 edges, with a total of -2".
std::string SizeAndTotal(const ResultHeader& header, const std::vector<Step>& cycle) {
  const std::string total = ToText(Cell::Digits(TotalOf(header, cycle)));
  if (!HasRates(header)) return Counted(cycle.size(), "edge") + ", with a total of " + total;
  return Counted(cycle.size(), "trade") + ", with a product of " + total + AfterFee(header);
}

// As a decimal where one of the graph's scale is exact; else as a fraction and its rough value.
std::string AndMean(const ResultHeader& header, const std::vector<Step>& cycle) {
  if (HasRates(header) || cycle.empty()) return "";
  const Distance units = SumOfSteps(cycle);
  const auto edges = static_cast<Distance>(cycle.size());
  if (!header.meaning.rounded && units % edges == 0)
    return " and a mean of " + FormatDecimal(units / edges, header.scale);
  const std::string total = TotalOf(header, cycle);
  double rough = 0;
  if (!absl::SimpleAtod(total, &rough)) return "";
  const std::string fraction =
      header.meaning.rounded ? "" : absl::StrCat(total, "/", cycle.size(), ", ");
  return absl::StrFormat(" and a mean of %sabout %.9g", fraction, rough / cycle.size());
}

// Says which lines conflict, or that one undirected edge is to blame.
std::string Explanation(const ResultHeader& header, const std::vector<Step>& cycle) {
  constexpr size_t kMostLinesListed = 12;
  if (header.meaning.constraints && !PathsAsked(header).longest) {
    std::set<uint64_t> lines;
    for (const Step& step : cycle) lines.insert(step.line_number);
    if (lines.size() > kMostLinesListed || lines.contains(0)) return "; its constraints conflict";
    if (lines.size() == 1)
      return absl::StrCat("; the constraint on line ", *lines.begin(), " cannot hold");
    return "; the constraints on lines " + absl::StrJoin(lines, ", ") + " conflict";
  }
  const bool one_edge = cycle.size() == 2 && cycle[0].edge == cycle[1].edge;
  if (!header.meaning.undirected || HasRates(header) || !one_edge) return "";
  return absl::StrCat("; in an undirected graph a ",
                      PathsAsked(header).longest ? "positive" : "negative",
                      " edge is a cycle of two edges, there and back, and edge ",
                      uint32_t{cycle[0].edge}, " is one");
}

// Such as `from "s" to "t"`.
std::string BetweenEnds(const ResultHeader& header, const Finding& finding) {
  const std::string source = Quote(finding.source.value_or(""));
  const std::string target = Quote(finding.target.value_or(""));
  const bool reverse = PathsAsked(header).reverse;
  return "from " + (reverse ? target : source) + " to " + (reverse ? source : target);
}

std::string CycleSentence(const ResultHeader& header, const Finding& finding) {
  std::string opening = "there is ";
  if (finding.target) {
    opening = "a path " + BetweenEnds(header, finding) + " can go round ";
  } else if (finding.source) {
    opening =
        Quote(*finding.source) + (PathsAsked(header).reverse ? " is reached from " : " reaches ");
  }
  return opening + WithArticle(header) + " of " + SizeAndTotal(header, finding.cycle) +
         Explanation(header, finding.cycle);
}

std::string NoPathSentence(const ResultHeader& header, const Finding& finding) {
  const PathsRequest& paths = PathsAsked(header);
  std::string sentence = "there is no path " + BetweenEnds(header, finding);
  if (paths.max_hops) sentence += " of at most " + Counted(*paths.max_hops, "edge");
  return paths.battery ? sentence + " that the battery lasts" : sentence;
}

std::string NoCycleSentence(const ResultHeader& header, uint64_t found) {
  if (!std::holds_alternative<CyclesRequest>(header.request.question)) return "";
  return absl::StrCat(found == 0 ? "there is no " : "the rest of the graph has no ",
                      CycleNoun(header), AfterFee(header),
                      header.meaning.rounded ? ", unless the rounding hides one" : "");
}

std::string UnboundedSentence(const ResultHeader& header, const Finding& finding) {
  const PathsRequest& paths = PathsAsked(header);
  if (paths.on_cycle != OnCycle::kMinusInfinity) return "";
  const Distance unbounded = paths.longest ? kUnreachable : kMinusInfinity;
  uint64_t count = 0;
  for (size_t v = 0; v < finding.distances.size(); ++v) count += finding.distances[v] == unbounded;
  if (count == 0) return "";
  return absl::StrCat(WithArticle(header), " lies between ", Quote(finding.source.value_or("")),
                      " and ", Counted(count, "vertex", "vertices"));
}

}  // namespace

std::vector<std::string> Caveats(const ResultHeader& header) {
  std::vector<std::string> caveats;
  caveats.reserve(header.warnings.size() + 1);
  for (const std::string& warning : header.warnings) caveats.push_back("warning: " + warning);
  if (header.meaning.rounded) {
    // A battery may have raised the result's scale above the one that the weights were rounded to.
    const std::string places =
        PathsAsked(header).battery ? "" : " to " + Counted(header.scale, "decimal place");
    caveats.push_back(
        absl::StrCat(HasRates(header) ? "each weight, -ln(rate), was" : "each weight was",
                     " rounded ", PathsAsked(header).longest ? "down" : "up", places,
                     ": a reported cycle is real, but one within that tolerance may be missed"));
  }
  return caveats;
}

bool IsNegativeCycle(const ResultHeader& header, const Finding& finding) {
  if (finding.kind == Finding::Kind::kBestCycle)
    return SignOfTotal(TotalOf(header, finding.cycle), header.meaning.weights) < 0;
  return finding.kind == Finding::Kind::kNegativeCycle ||
         finding.kind == Finding::Kind::kUnboundedPath;
}

std::string Summarize(const ResultHeader& header, const Finding& finding, uint64_t index) {
  switch (finding.kind) {
    case Finding::Kind::kNegativeCycle:
    case Finding::Kind::kUnboundedPath:
      return CycleSentence(header, finding);
    case Finding::Kind::kBestCycle:
      return "the best cycle has " + SizeAndTotal(header, finding.cycle) +
             AndMean(header, finding.cycle) +
             (IsNegativeCycle(header, finding) ? Explanation(header, finding.cycle) : "");
    case Finding::Kind::kAcyclic:
      return "the graph has no cycle";
    case Finding::Kind::kPotential:
      return NoCycleSentence(header, index);
    case Finding::Kind::kPath:
      return finding.path.empty() ? "the path " + BetweenEnds(header, finding) + " has no edges"
                                  : "";
    case Finding::Kind::kNoPath:
      return NoPathSentence(header, finding);
    case Finding::Kind::kDistances:
      return UnboundedSentence(header, finding);
    default:
      return "";
  }
}

}  // namespace negpath

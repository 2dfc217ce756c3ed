// A result as JSON: one finding as one object, or several in the "results" of an outer one.
#include <algorithm>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/formats/output/layout.h"
#include "core/formats/output/writers.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::string JsonMember(std::string_view key, const std::string& value) {
  return ", " + JsonString(key) + ": " + value;
}

// The members that differ from those of plain distances from one source.
std::string PathsMembers(const ResultHeader& header) {
  const PathsRequest& paths = PathsAsked(header);
  std::string members;
  if (paths.all_pairs) members += JsonMember("all_pairs", "true");
  if (AsksSeveralSources(header))
    members += JsonMember("sources", absl::StrCat(header.source_count));
  if (header.target_count > 0) members += JsonMember("targets", absl::StrCat(header.target_count));
  if (paths.longest) members += JsonMember("longest", "true");
  if (paths.reverse) members += JsonMember("reverse", "true");
  if (paths.max_hops) members += JsonMember("max_hops", absl::StrCat(*paths.max_hops));
  if (paths.on_cycle == OnCycle::kMinusInfinity)
    members += JsonMember("on_cycle", JsonString("minus-infinity"));
  if (paths.battery) members += JsonMember("battery", JsonString(paths.battery->capacity));
  if (paths.battery && !paths.battery->charge.empty())
    members += JsonMember("charge", JsonString(paths.battery->charge));
  return members;
}

std::string CyclesMembers(const CyclesRequest& cycles) {
  std::string members;
  if (cycles.best) members += JsonMember("best", "true");
  if (cycles.count != 1) members += JsonMember("count", absl::StrCat(cycles.count));
  if (!cycles.fee.empty()) members += JsonMember("fee", JsonString(cycles.fee));
  return members;
}

// Empty where the finding's kind says it all.
std::string QuestionMember(const ResultHeader& header) {
  const auto question = [](const char* command, const std::string& members) {
    return JsonMember("question", "{\"command\": " + JsonString(command) + members + "}");
  };
  if (const auto* schedule = std::get_if<ScheduleRequest>(&header.request.question))
    return question("schedule", JsonMember("zero", JsonString(schedule->zero)));
  if (const std::string members = PathsMembers(header); !members.empty())
    return question("solve", members);
  const std::string members = CyclesMembers(CyclesAsked(header));
  return members.empty() ? "" : question("cycle", members);
}

std::string HeaderMembers(const ResultHeader& header) {
  std::string members = QuestionMember(header);
  if (header.meaning.weights == WeightKind::kRate)
    members += JsonMember("weights", JsonString("rate"));
  if (header.meaning.rounded) members += JsonMember("precision", absl::StrCat(header.scale));
  if (const auto* parts = std::get_if<DecompositionQuery>(&header.request.question)) {
    const absl::StatusOr<Question> used = Resolve(*parts, header.names, header.scale);
    if (!used.ok()) return members;
    const Distance diameter = std::get<DecompositionQuestion>(*used).diameter;
    members += JsonMember("diameter", FormatDecimal(diameter, header.scale));
  }
  return members;
}

class JsonWriter final : public ResultWriter {
 public:
  explicit JsonWriter(std::ostream& out) : ResultWriter(out) {}

 private:
  void WriteStart() override {
    if (!MayHaveSeveralFindings(header())) return;
    out() << R"({"kind": "results")" << HeaderMembers(header()) << R"(, "results": [)" << '\n';
  }

  void Write(const Finding& finding) override {
    const bool nested = MayHaveSeveralFindings(header());
    if (nested) out() << std::exchange(separator_, ",");
    const auto* kind = std::ranges::find(kFindingNames, finding.kind,
                                         [](const auto& named) { return named.first; });
    out() << "{\"kind\": " << JsonString(kind->second);
    if (!nested) out() << HeaderMembers(header());
    if (finding.source) out() << JsonMember("source", JsonString(*finding.source));
    if (finding.target) out() << JsonMember("target", JsonString(*finding.target));
    WriteArrays(finding);
    out() << "}\n";
  }

  void WriteEnd() override {
    if (MayHaveSeveralFindings(header())) out() << "]}\n";
  }

  // An array that the kind stands for is written even when it is empty.
  void WriteArrays(const Finding& finding) {
    using Kind = Finding::Kind;
    const Kind kind = finding.kind;
    if (kind == Kind::kSchedule) {
      WriteArray("schedule", ScheduleColumns(header(), finding, Detail::kProof));
    } else if (kind == Kind::kDistances || finding.distances.size() > 0) {
      WriteArray("distances", DistanceColumns(header(), finding));
    }
    if (kind == Kind::kNegativeCycle || !finding.cycle.empty())
      WriteArray("cycle", WalkColumns(header(), finding.cycle));
    const bool leads_to_cycle = kind == Kind::kNegativeCycle && finding.source;
    if (kind == Kind::kPath || leads_to_cycle || !finding.path.empty())
      WriteArray("path", WalkColumns(header(), finding.path));
    if (kind == Kind::kPotential || finding.potentials.size() > 0)
      WriteArray("potentials", PotentialColumns(header(), finding));
    if (kind == Kind::kComponents || kind == Kind::kDecomposition || !finding.parts.empty())
      WriteArray("parts", PartColumns(header(), finding));
    if (kind == Kind::kDecomposition) WriteArray("centers", CenterColumns(header(), finding));
  }

  void WriteArray(std::string_view key, Columns columns) {
    out() << JsonMember(key, "");
    WriteTable(std::move(columns).ToTable(), OutputFormat::kJson, out());
  }

  // A comma starts a line, so that each finding ends its own before the next is known.
  std::string_view separator_;
};

}  // namespace

std::unique_ptr<ResultWriter> MakeJsonWriter(std::ostream& out) {
  return std::make_unique<JsonWriter>(out);
}

}  // namespace negpath

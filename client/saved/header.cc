#include "client/saved/header.h"

#include <algorithm>
#include <string>
#include <utility>

#include "client/saved/values.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::saved {
namespace {

ResultHeader HeaderFor(const NamedGraph& graph, Request request) {
  request.with_proof = true;
  return {.request = std::move(request),
          .vertex_count = graph.graph.vertex_count(),
          .edge_count = graph.graph.edge_count(),
          .names = graph.names,
          .scale = graph.scale,
          .meaning = graph.origin.meaning};
}

// Takes a question's members one by one, so that none can go unread.
class Members {
 public:
  explicit Members(JsonRow row) : row_(std::move(row)) {}

  std::string Text(const char* key) {
    auto member = row_.extract(key);
    return member.empty() ? "" : member.mapped().value_or("");
  }

  // Whether the value is `yes` rather than `no`, the default.
  bool Is(const char* key, const char* yes = "true", const char* no = "false") {
    const std::string text = Text(key);
    if (!text.empty() && text != yes && text != no) Refuse(key);
    return text == yes;
  }

  std::optional<uint32_t> Count(const char* key) {
    if (!HasValue(row_, key)) return std::nullopt;
    const absl::StatusOr<uint64_t> count = IndexAt(row_, key, uint64_t{UINT32_MAX} + 1);
    if (!count.ok()) Refuse(key);
    row_.erase(key);
    return count.value_or(0);
  }

  void Refuse(std::string_view key) {
    status_.Update(absl::InvalidArgumentError("its question has a bad " + Quote(key)));
  }

  absl::Status Finish() {
    for (const auto& [key, value] : row_) {
      if (value) Refuse(key);
    }
    return status_;
  }

 private:
  JsonRow row_;
  absl::Status status_;
};

void ReadPaths(Members& members, ResultHeader& header) {
  auto& paths = header.request.question.emplace<PathsRequest>();
  paths.all_pairs = members.Is("all_pairs");
  header.source_count = members.Count("sources").value_or(1);
  header.target_count = members.Count("targets").value_or(0);
  paths.longest = members.Is("longest");
  paths.reverse = members.Is("reverse");
  paths.max_hops = members.Count("max_hops");
  if (members.Is("on_cycle", "minus-infinity", "report")) paths.on_cycle = OnCycle::kMinusInfinity;
  const Battery battery = {members.Text("battery"), members.Text("charge")};
  if (battery.capacity.empty() && battery.charge.empty()) return;
  paths.battery = battery;
  // Distances then have as many decimal places as the battery, if that has more than the graph.
  for (const std::string& amount : {battery.capacity, battery.charge})
    header.scale = std::max(header.scale, ParseDecimal(amount).value_or(Decimal{}).scale);
}

}  // namespace

absl::StatusOr<ResultHeader> ReadQuestion(const NamedGraph& graph, const JsonRow& question) {
  ResultHeader header = HeaderFor(graph, {});
  Members members(question);
  const std::string command = members.Text("command");
  if (command == "solve") {
    ReadPaths(members, header);
  } else if (command == "cycle") {
    header.request.question =
        CyclesRequest{members.Count("count").value_or(1), members.Is("best"), members.Text("fee")};
  } else if (command == "schedule") {
    header.request.question = ScheduleRequest{members.Text("zero")};
    header.source_count = 1;
  } else {
    members.Refuse("command");
  }
  NEGPATH_RETURN_IF_ERROR(members.Finish());
  return header;
}

absl::StatusOr<ResultHeader> InferQuestion(const NamedGraph& graph, const JsonRow& outer) {
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view kind, TextAt(outer, "kind"));
  if (kind == "distances" || (kind == "negative_cycle" && HasValue(outer, "source"))) {
    NEGPATH_RETURN_IF_ERROR(TextAt(outer, "source").status());
    return ReadQuestion(graph, {{"command", "solve"}});
  }
  if (kind == "potential" || kind == "negative_cycle") return HeaderFor(graph, {PotentialQuery{}});
  if (kind == "components") return HeaderFor(graph, {ComponentsQuery{}});
  if (kind != "decomposition") return absl::InvalidArgumentError("it lacks a \"question\"");
  NEGPATH_ASSIGN_OR_RETURN(const Decimal diameter, NumberAt(outer, "diameter"));
  NEGPATH_ASSIGN_OR_RETURN(const Distance units, InUnits(diameter, "diameter", graph.scale));
  return HeaderFor(graph, {DecompositionQuery{FormatDecimal(units, graph.scale)}});
}

absl::Status CheckReading(const Meaning& meaning, int scale, const JsonRow& outer) {
  const std::string weights = OptionalTextAt(outer, "weights").value_or("cost");
  if (weights != (meaning.weights == WeightKind::kRate ? "rate" : "cost")) {
    return Wrong("it reads the weights as ", Quote(weights), "; give the same --weights");
  }
  const std::optional<std::string> precision = OptionalTextAt(outer, "precision");
  if (meaning.rounded ? precision == std::to_string(scale) : !precision) return absl::OkStatus();
  if (!precision) return Wrong("it does not say that the weights were rounded");
  return Wrong("it rounds the weights to ", Quote(*precision),
               " places; give the same --precision");
}

}  // namespace negpath::saved

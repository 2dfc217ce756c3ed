// The questions of request.h.
#include <algorithm>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "core/base/overloaded.h"
#include "core/base/status_macros.h"
#include "core/graph/vertex_names.h"
#include "proto/wire/request.h"
#include "proto/wire/strings.h"

namespace negpath::wire {
namespace {

// Far more than any number that a weight's scale can hold.
constexpr size_t kMaxNumberBytes = 256;

void SetPaths(const PathsRequest& paths, v1::ShortestPathsQuestion& question) {
  for (const std::string& source : paths.sources) question.add_sources(AsUtf8(source));
  for (const std::string& target : paths.targets) question.add_targets(AsUtf8(target));
  question.set_all_pairs(paths.all_pairs);
  question.set_longest(paths.longest);
  question.set_reverse(paths.reverse);
  if (paths.max_hops) question.set_max_hops(*paths.max_hops);
  if (paths.on_cycle == OnCycle::kMinusInfinity) question.set_on_cycle(v1::ON_CYCLE_MINUS_INFINITY);
  if (paths.battery) {
    question.mutable_battery()->set_capacity(AsUtf8(paths.battery->capacity));
    question.mutable_battery()->set_charge(AsUtf8(paths.battery->charge));
  }
}

PathsRequest PathsOf(const v1::ShortestPathsQuestion& question) {
  PathsRequest paths{.sources = {question.sources().begin(), question.sources().end()},
                     .all_pairs = question.all_pairs(),
                     .targets = {question.targets().begin(), question.targets().end()},
                     .longest = question.longest(),
                     .reverse = question.reverse()};
  if (question.has_max_hops()) paths.max_hops = question.max_hops();
  if (question.on_cycle() == v1::ON_CYCLE_MINUS_INFINITY) paths.on_cycle = OnCycle::kMinusInfinity;
  if (question.has_battery()) {
    paths.battery = Battery{question.battery().capacity(), question.battery().charge()};
  }
  return paths;
}

// A result's header repeats these, and must fit one message.
absl::Status CheckRepeatedText(const v1::Question& question) {
  const v1::Battery& battery = question.shortest_paths().battery();
  const std::pair<const char*, bool> too_long[] = {
      {"shortest_paths.battery.capacity", battery.capacity().size() > kMaxNumberBytes},
      {"shortest_paths.battery.charge", battery.charge().size() > kMaxNumberBytes},
      {"cycle.fee", question.cycle().fee().size() > kMaxNumberBytes},
      {"decomposition.diameter", question.decomposition().diameter().size() > kMaxNumberBytes},
      {"schedule.zero", question.schedule().zero().size() > kMaxNameBytes}};
  for (const auto& [field, refused] : too_long) {
    if (refused)
      return absl::InvalidArgumentError(absl::StrCat("question.", field, " is too long"));
  }
  return absl::OkStatus();
}

}  // namespace

v1::Question ToProto(const Request& request) {
  v1::Question question;
  question.set_with_proof(request.with_proof);
  std::visit(
      Overloaded{
          [&](const PathsRequest& paths) { SetPaths(paths, *question.mutable_shortest_paths()); },
          [&](const CyclesRequest& cycles) {
            v1::CycleQuestion& cycle = *question.mutable_cycle();
            if (cycles.count > 1) cycle.set_count(cycles.count);
            cycle.set_best(cycles.best);
            cycle.set_fee(AsUtf8(cycles.fee));
          },
          [&](const ScheduleRequest& schedule) {
            question.mutable_schedule()->set_zero(AsUtf8(schedule.zero));
          },
          [&](const PotentialQuery&) { question.mutable_potential(); },
          [&](const DecompositionQuery& parts) {
            question.mutable_decomposition()->set_diameter(AsUtf8(parts.diameter));
          },
          [&](const ComponentsQuery&) { question.mutable_components(); },
      },
      request.question);
  return question;
}

absl::StatusOr<Request> RequestOf(const v1::Question& question) {
  NEGPATH_RETURN_IF_ERROR(CheckRepeatedText(question));
  const bool with_proof = question.with_proof();
  const v1::CycleQuestion& cycle = question.cycle();
  switch (question.kind_case()) {
    case v1::Question::kShortestPaths:
      return Request{PathsOf(question.shortest_paths()), with_proof};
    case v1::Question::kCycle:
      return Request{CyclesRequest{std::max(cycle.count(), 1U), cycle.best(), cycle.fee()},
                     with_proof};
    case v1::Question::kSchedule:
      return Request{ScheduleRequest{question.schedule().zero()}, with_proof};
    case v1::Question::kPotential:
      return Request{PotentialQuery{}, with_proof};
    case v1::Question::kDecomposition:
      return Request{DecompositionQuery{question.decomposition().diameter()}, with_proof};
    case v1::Question::kComponents:
      return Request{ComponentsQuery{}, with_proof};
    case v1::Question::KIND_NOT_SET:
      break;
  }
  return absl::InvalidArgumentError(
      "question needs one of shortest_paths, cycle, schedule, potential, decomposition and "
      "components");
}

absl::StatusOr<Query> QueryOf(const Request& request) {
  using Same = absl::StatusOr<Query>;
  const absl::Status none = absl::UnimplementedError("a Query cannot ask this; use a Request");
  return std::visit(Overloaded{[&](const PathsRequest& paths) -> Same {
                                 if (paths.sources.size() != 1 || paths.all_pairs ||
                                     !paths.targets.empty() || paths.longest || paths.reverse ||
                                     paths.max_hops || paths.battery ||
                                     paths.on_cycle != OnCycle::kReport) {
                                   return none;
                                 }
                                 return ShortestPathsQuery{paths.sources[0]};
                               },
                               [&](const CyclesRequest& cycles) -> Same {
                                 if (cycles.count != 1 || cycles.best || !cycles.fee.empty())
                                   return none;
                                 return CycleQuery{};
                               },
                               [&](const ScheduleRequest&) -> Same { return none; },
                               [](const auto& query) -> Same { return query; }},
                    request.question);
}

v1::Question ToProto(const Query& query) { return ToProto(ToRequest(query)); }

absl::StatusOr<Query> FromProto(const v1::Question& question) {
  NEGPATH_ASSIGN_OR_RETURN(const Request request, RequestOf(question));
  return QueryOf(request);
}

}  // namespace negpath::wire

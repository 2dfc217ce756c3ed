#include "tests/core/ask/asking.h"

#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"

namespace negpath::test {
namespace {

template <typename Items, typename Spell>
std::string Joined(const Items& items, const Spell& spell) {
  std::string text;
  for (size_t i = 0; i < items.size(); ++i)
    absl::StrAppend(&text, i == 0 ? "" : " ", spell(items[i]));
  return text;
}

std::vector<std::string> RandomNames(const NamedGraph& graph, uint64_t count, Random& random) {
  std::vector<std::string> names;
  while (names.size() < count) {
    names.push_back(graph.names[static_cast<VertexId>(random.Below(graph.names.size()))]);
  }
  return names;
}

}  // namespace

NamedGraph Named(std::initializer_list<NamedEdge> edges) {
  NameTable names;
  EdgeList list;
  for (const NamedEdge& edge : edges) {
    const VertexId tail = names.Intern(edge.tail);
    list.Add(tail, names.Intern(edge.head), edge.weight);
  }
  Graph graph = GraphOf(names.size(), std::move(list));
  return {std::move(graph), VertexNames::Text(std::move(names))};
}

NamedGraph Named(Graph graph) {
  VertexNames names = VertexNames::Numbered(graph.vertex_count(), 1);
  return {std::move(graph), std::move(names)};
}

PathsRequest RandomPathsRequest(const NamedGraph& graph, Random& random) {
  PathsRequest request;
  request.sources = RandomNames(graph, random.Below(4), random);
  request.all_pairs = request.sources.empty();
  if (random.Below(2) == 0) request.targets = RandomNames(graph, 1 + random.Below(4), random);
  if (random.Below(4) == 0) request.max_hops = random.Below(8) == 0 ? 300 : random.Below(7);
  if (random.Below(4) == 0 && graph.graph.weight_bound() < 100) {
    const uint64_t capacity = random.Below(40);
    request.battery = {absl::StrCat(capacity), absl::StrCat(random.Below(capacity + 1))};
    return request;
  }
  request.reverse = random.Below(3) == 0;
  request.longest = random.Below(4) == 0;
  if (!request.max_hops && random.Below(2) == 0) request.on_cycle = OnCycle::kMinusInfinity;
  return request;
}

Result Answered(const NamedGraph& graph, Request request, const SolveOptions& options,
                Stats* stats) {
  request.with_proof = true;
  Result result;
  const absl::StatusOr<Stats> cost = Ask(graph, request, options, result);
  EXPECT_TRUE(cost.ok()) << cost.status();
  if (stats != nullptr && cost.ok()) *stats = *cost;
  return result;
}

absl::StatusOr<std::string> Verified(const NamedGraph& graph, const Result& result) {
  const std::unique_ptr<ResultChecker> checker = ResultChecker::For(graph);
  NEGPATH_RETURN_IF_ERROR(checker->Begin(result.header));
  for (const Finding& finding : result.findings) NEGPATH_RETURN_IF_ERROR(checker->Add(finding));
  return checker->Finish();
}

std::string Spelled(const Distances& column) {
  return Joined(column, [](Distance value) -> std::string {
    if (value == kUnreachable) return "inf";
    return value == kMinusInfinity ? "-inf" : ToString(value);
  });
}

std::string Spelled(const std::vector<Step>& walk) {
  std::string text = walk.empty() ? "" : walk.front().from;
  for (const Step& step : walk) absl::StrAppend(&text, ">", step.to);
  return text;
}

std::string EdgesOf(const std::vector<Step>& walk) {
  return Joined(walk, [](const Step& step) { return uint32_t{step.edge}; });
}

std::string Spelled(const Result& result) {
  const auto ids = [](const auto& column) {
    return Joined(column, [](uint32_t id) { return id; });
  };
  return Joined(result.findings, [&](const Finding& finding) {
    return absl::StrCat(static_cast<int>(finding.kind), "|", finding.source.value_or(""), "|",
                        finding.target.value_or(""), "|", Spelled(finding.distances), "|",
                        ids(finding.parent_edges), "|", Spelled(finding.earliest), "|",
                        ids(finding.earliest_edges), "|", EdgesOf(finding.path), "|",
                        EdgesOf(finding.cycle), "\n");
  });
}

}  // namespace negpath::test

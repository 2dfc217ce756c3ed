#include "tests/core/ask/brute_force.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "tests/support/models.h"
#include "tests/support/random_graphs.h"

namespace negpath::test {
namespace {

using Kind = Finding::Kind;
using Row = std::vector<Distance>;

// Works on the graph in which the request asks for shortest paths out of its sources.
class BruteForce {
 public:
  BruteForce(const NamedGraph& named, const PathsRequest& request)
      : named_(named), request_(request), graph_(Turned()) {}

  // In the input's sign.
  Row From(VertexId source) const {
    Row row = request_.battery    ? ByEveryCharge(source)
              : request_.max_hops ? ByEveryLength(source)
                                  : ByEveryMiddle(source);
    for (Distance& distance : row) distance *= sign_;
    return row;
  }

  bool MustReportCycle(VertexId source) const {
    if (request_.max_hops || request_.on_cycle == OnCycle::kMinusInfinity) return false;
    return std::ranges::count(ByEveryMiddle(source), kMinusInfinity) > 0;
  }

  Kind KindFor(Distance distance) const {
    if (distance * sign_ == kUnreachable) return Kind::kNoPath;
    return distance * sign_ == kMinusInfinity ? Kind::kUnboundedPath : Kind::kPath;
  }

  // Whether `walk` joins the source's end to the other in the input's graph.
  bool Joins(const std::vector<Step>& walk, std::string near, std::string far) const {
    if (request_.reverse) std::swap(near, far);
    for (const Step& step : walk) {
      const Graph& input = named_.graph;
      if (step.edge >= input.edge_count() || step.weight != input.weight(step.edge)) return false;
      if (step.from != near || near != named_.names[input.tail(step.edge)]) return false;
      near = named_.names[input.head(step.edge)];
      if (step.to != near) return false;
    }
    return near == far;
  }

  bool Gains(const std::vector<Step>& cycle) const {
    return !cycle.empty() && Joins(cycle, cycle[0].from, cycle[0].from) && sign_ * Sum(cycle) < 0;
  }

  // kUnreachable if the walk is not allowed.
  Distance Cost(const std::vector<Step>& walk) const {
    if (walk.size() > request_.max_hops.value_or(UINT32_MAX)) return kUnreachable;
    if (!request_.battery) return Sum(walk);
    Distance charge = start_;
    for (const Step& step : walk) {
      charge = std::min(capacity_, charge - step.weight);
      if (charge < 0 || step.charge != ToString(charge)) return kUnreachable;
    }
    return start_ - charge;
  }

 private:
  static Distance Sum(const std::vector<Step>& walk) {
    Distance sum = 0;
    for (const Step& step : walk) sum += step.weight;
    return sum;
  }

  Graph Turned() const {
    EdgeList edges = named_.graph.edges();
    if (request_.reverse) std::swap(edges.tails, edges.heads);
    for (Weight& weight : edges.weights) weight *= sign_;
    return GraphOf(named_.graph.vertex_count(), std::move(edges));
  }

  Row ByEveryMiddle(VertexId source) const {
    Row row = all_[source];
    for (uint32_t middle = 0; middle < n_; ++middle) {
      if (all_[middle][middle] >= 0 || all_[source][middle] == kUnreachable) continue;
      for (uint32_t v = 0; v < n_; ++v) {
        if (all_[middle][v] != kUnreachable) row[v] = kMinusInfinity;
      }
    }
    return row;
  }

  Row ByEveryLength(VertexId source) const {
    Row row(n_, kUnreachable);
    row[source] = 0;
    for (uint32_t hops = 0; hops < *request_.max_hops; ++hops) {
      const Row shorter = row;
      for (uint32_t v = 0; v < n_; ++v) {
        if (shorter[v] == kUnreachable) continue;
        for (const Arc& arc : graph_.out()[VertexId{v}]) {
          row[arc.other] = std::min(row[arc.other], shorter[v] + arc.weight);
        }
      }
    }
    return row;
  }

  // Breadth first through all states of vertex and charge.
  Row ByEveryCharge(VertexId source) const {
    using State = std::pair<VertexId, Distance>;
    std::set<State> seen = {{source, start_}};
    std::vector<State> level(seen.begin(), seen.end());
    for (uint32_t left = request_.max_hops.value_or(UINT32_MAX); left > 0 && !level.empty();
         --left) {
      for (const auto& [vertex, charge] : std::exchange(level, {})) {
        for (const Arc& arc : graph_.out()[vertex]) {
          const State next = {arc.other, std::min(capacity_, charge - arc.weight)};
          if (next.second >= 0 && seen.insert(next).second) level.push_back(next);
        }
      }
    }
    Row row(n_, kUnreachable);
    for (const auto& [vertex, charge] : seen) row[vertex] = std::min(row[vertex], start_ - charge);
    return row;
  }

  const NamedGraph& named_;
  const PathsRequest& request_;
  const int sign_ = request_.longest ? -1 : 1;
  const Distance capacity_ = request_.battery ? std::stoll(request_.battery->capacity) : 0;
  const Distance start_ = request_.battery ? std::stoll(request_.battery->charge) : 0;
  const Graph graph_;
  const uint32_t n_ = graph_.vertex_count();
  const Matrix all_ = FloydWarshall(graph_, WeightsOf(graph_));
};

bool IsRightRoute(const BruteForce& model, const Finding& finding, Distance distance) {
  if (finding.kind != model.KindFor(distance)) return false;
  if (finding.kind == Kind::kNoPath) return finding.path.empty();
  if (!model.Joins(finding.path, *finding.source, *finding.target)) return false;
  if (finding.kind == Kind::kPath) return model.Cost(finding.path) == distance;
  if (!model.Gains(finding.cycle)) return false;
  const std::string& start = finding.cycle[0].from;
  return start == finding.source || std::ranges::any_of(finding.path, [&](const Step& step) {
           return step.from == start || step.to == start;
         });
}

bool IsRightColumn(const Finding& finding, const Row& row) {
  return finding.kind == Kind::kDistances &&
         finding.distances == Distances(Buffer<Distance>(row.begin(), row.end()));
}

bool IsRightCycle(const BruteForce& model, const Finding& finding) {
  return finding.kind == Kind::kNegativeCycle && model.Gains(finding.cycle) &&
         model.Joins(finding.path, *finding.source, finding.cycle[0].from);
}

}  // namespace

testing::AssertionResult AgreesWithBruteForce(const NamedGraph& graph, const PathsRequest& request,
                                              const Result& result) {
  const BruteForce model(graph, request);
  std::vector<std::string> sources = request.sources;
  for (uint32_t v = 0; request.all_pairs && v < graph.names.size(); ++v) {
    sources.push_back(graph.names[VertexId{v}]);
  }
  size_t next = 0;
  for (const std::string& source : sources) {
    const bool spoiled = model.MustReportCycle(*graph.names.Find(source));
    const Row row = model.From(*graph.names.Find(source));
    const bool whole = spoiled || request.targets.empty();
    for (size_t i = 0; i < (whole ? 1 : request.targets.size()); ++i, ++next) {
      if (next == result.findings.size()) return testing::AssertionFailure() << "too few findings";
      const Finding& finding = result.findings[next];
      bool right = finding.source == source;
      if (right && whole) {
        right = spoiled ? IsRightCycle(model, finding) : IsRightColumn(finding, row);
      } else if (right) {
        right = finding.target == request.targets[i] &&
                IsRightRoute(model, finding, row[*graph.names.Find(request.targets[i])]);
      }
      if (!right) return testing::AssertionFailure() << "finding " << next << " is wrong";
    }
  }
  if (next == result.findings.size()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "too many findings";
}

}  // namespace negpath::test

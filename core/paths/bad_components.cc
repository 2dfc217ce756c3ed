#include "core/paths/bad_components.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <variant>

#include "core/backends/parallel/work_meter.h"

namespace negpath::paths {
namespace {

// Up to this many vertices, even the worst case of Bellman-Ford costs less than starting a Solve.
constexpr size_t kTinyComponent = 32;

// A component as a graph of its own.
struct Piece {
  uint32_t vertex_count = 0;
  EdgeList edges;
  std::vector<EdgeId> original;
};

// Empty if there is none.
std::vector<EdgeId> CycleByRounds(const Piece& piece, parallel::WorkMeter& meter) {
  const EdgeList& edges = piece.edges;
  std::vector<Distance> label(piece.vertex_count);
  std::vector<EdgeId> parent(piece.vertex_count, kNoEdge);
  VertexId lowered = kNoVertex;
  for (uint32_t round = 0; round < piece.vertex_count; ++round) {
    lowered = kNoVertex;
    meter.CountVertex(edges.size());
    for (uint32_t e = 0; e < edges.size(); ++e) {
      const Distance offer = label[edges.tails[e]] + edges.weights[e];
      if (offer >= label[edges.heads[e]]) continue;
      lowered = edges.heads[e];
      label[lowered] = offer;
      parent[lowered] = EdgeId{e};
    }
    if (lowered == kNoVertex) return {};
  }
  // The parents of a vertex that fell in the last round lead into a cycle.
  for (uint32_t step = 0; step < piece.vertex_count; ++step) lowered = edges.tails[parent[lowered]];
  std::vector<EdgeId> cycle = {parent[lowered]};
  while (edges.tails[cycle.back()] != lowered) cycle.push_back(parent[edges.tails[cycle.back()]]);
  std::ranges::reverse(cycle);
  return cycle;
}

class ComponentSearch {
 public:
  ComponentSearch(const Graph& graph, Session& session) : graph_(graph), session_(session) {
    const SolveOptions& options = session.options();
    const SolveOptions plain = {
        .threads = options.threads, .stop = options.stop, .on_progress = options.on_progress};
    components_ = std::get<Components>(session.Solve(graph, ComponentsQuestion{}, plain));
    GroupMembers();
  }

  BadComponents Run() {
    BadComponents bad = {.holds = std::vector<bool>(graph_.vertex_count())};
    for (uint32_t v = 0; v < graph_.vertex_count(); ++v) {
      if (rank_[v] != 0) continue;
      const std::span<const VertexId> members = MembersOf(components_.part[v]);
      std::vector<EdgeId> cycle = CycleAmong(members);
      if (cycle.empty()) continue;
      for (const VertexId member : members) bad.holds[member] = true;
      bad.cycles.push_back(std::move(cycle));
    }
    return bad;
  }

 private:
  void GroupMembers() {
    const Buffer<PartId>& part = components_.part;
    starts_.assign(components_.count + 1, 0);
    rank_.resize(part.size());
    for (size_t v = 0; v < part.size(); ++v) rank_[v] = starts_[part[v] + 1]++;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(part.size());
    for (uint32_t v = 0; v < part.size(); ++v) members_[starts_[part[v]] + rank_[v]] = VertexId{v};
  }

  std::span<const VertexId> MembersOf(PartId part) const {
    return {members_.data() + starts_[part], members_.data() + starts_[part + 1]};
  }

  Piece CutOut(std::span<const VertexId> members) {
    Piece piece = {.vertex_count = static_cast<uint32_t>(members.size())};
    for (const VertexId tail : members) {
      meter_.CountVertex(graph_.out()[tail].size());
      for (const auto& [head, edge, weight] : graph_.out()[tail]) {
        if (components_.part[head] != components_.part[tail]) continue;
        piece.edges.Add(rank_[tail], rank_[head], weight);
        piece.original.push_back(edge);
      }
    }
    return piece;
  }

  std::vector<EdgeId> CycleAmong(std::span<const VertexId> members) {
    Piece piece = CutOut(members);
    if (std::ranges::none_of(piece.edges.weights, [](Weight w) { return w < 0; })) return {};
    std::vector<EdgeId> cycle;
    if (members.size() <= kTinyComponent) {
      cycle = CycleByRounds(piece, meter_);
    } else {
      const absl::StatusOr<Graph> graph = Graph::Create(piece.vertex_count, std::move(piece.edges));
      ThrowIfError(graph.status());
      Answer answer = session_.SolveRepeatably(*graph, PotentialQuestion{});
      if (auto* found = std::get_if<NegativeCycle>(&answer)) cycle = std::move(found->edges);
    }
    for (EdgeId& edge : cycle) edge = piece.original[edge];
    return cycle;
  }

  const Graph& graph_;
  Session& session_;
  parallel::WorkMeter meter_{session_.monitor()};
  Components components_;
  // The members of each component in order, and each vertex's place among its own.
  Buffer<uint32_t> starts_;
  Buffer<VertexId> members_;
  Buffer<uint32_t> rank_;
};

}  // namespace

BadComponents FindBadComponents(const Graph& graph, Session& session) {
  return ComponentSearch(graph, session).Run();
}

}  // namespace negpath::paths

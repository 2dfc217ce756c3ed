#include "core/backends/congest/network.h"

#include <string>

#include "absl/strings/str_cat.h"

namespace negpath::congest {

Network::Network(const Graph& graph, uint32_t bandwidth, Monitor& monitor)
    : graph_(graph),
      topology_(graph, monitor),
      bandwidth_(bandwidth),
      monitor_(monitor),
      mark_stamps_(size()),
      end_stamps_(size()) {
  for (uint32_t v = 0; v < size(); ++v) {
    const VertexId vertex{v};
    Spend(topology_.links(vertex).size());
    everyone_.members_.push_back(vertex);
    for (const Link& link : topology_.links(vertex)) {
      wires_.push_back(
          {.receiver = link.neighbor, .receiver_port = topology_.PortTo(link.neighbor, vertex)});
    }
  }
  for (Round* round : {&now_, &next_}) {
    round->mailboxes.resize(size());
    round->letters.resize(topology_.end_count());
  }
}

NodeSet Network::Only(VertexId vertex) {
  NodeSet set;
  set.members_.push_back(vertex);
  return set;
}

Traffic Network::traffic() const {
  Traffic total;
  for (const Traffic& phase : traffic_by_phase_) total += phase;
  return total;
}

void Network::Fail(std::string_view what) {
  throw Interruption{absl::InternalError("the CONGEST model was broken: " + std::string(what))};
}

void Network::FailOversized(uint32_t bits) const {
  Fail(absl::StrCat("a message of ", bits, " bits exceeds the bandwidth of ", bandwidth_));
}

void Network::Begin(const Schedule& schedule) {
  began_at_ = clock_ + 1;
  running_ = {};
  know_last_round_ = 0;
  for (const VertexId vertex : schedule.start.members_) NextMailbox(vertex).awake = true;
}

bool Network::NextRound(const Schedule& schedule) {
  if (schedule.sentinel != kNoVertex && know_last_round_ == 0) NextMailbox(schedule.sentinel);
  if (next_.due.empty()) return false;
  now_.due.clear();
  std::swap(now_, next_);
  running_.rounds = ++clock_ - began_at_;
  return true;
}

// The simulator sees that the network has fallen silent, but the nodes do not: they wait for the
// round that they know to be the last, and that is what is charged.
NodeSet Network::Finish(const Schedule& schedule) {
  if (!schedule.rounds && know_last_round_ < size()) {
    Fail("a protocol fell silent, and not every node knows that it has ended");
  }
  const uint64_t rounds = schedule.rounds.value_or(last_round_);
  if (running_.rounds > rounds) Fail("a protocol ran past its last round");
  running_.rounds = rounds;
  traffic_by_phase_[static_cast<int>(monitor_.phase())] += running_;
  monitor_.edge_scans.Add(std::exchange(edge_scans_, 0));
  return std::exchange(marked_, {});
}

Arc Node::Incoming(EdgeId edge) const {
  const Graph& graph = network_.graph_;
  if (edge >= graph.edge_count() || graph.head(edge) != id_) {
    Network::Fail("a node asked for an edge that is not its own");
  }
  return {graph.tail(edge), edge, graph.weight(edge)};
}

}  // namespace negpath::congest

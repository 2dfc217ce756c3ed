// A synchronous message-passing network that counts what crosses it.
//
// A protocol is a NodeProgram, which the network calls for each node that has work in a round. The
// call gets a Node, which shows that node's edges and inbox, and that node's entries of some
// PerNode arrays, which cannot be indexed. What is sent in one round is read in the next.
//
// These break the model, and throw an Interruption with INTERNAL, after which the network is of no
// further use: a message above the bandwidth; a second message on a link in one round and
// direction; and a protocol whose last round is not known to every node.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/backends/congest/message.h"
#include "core/backends/congest/state.h"
#include "core/backends/congest/topology.h"
#include "core/reduction/monitor.h"

namespace negpath::congest {

struct Traffic {
  Traffic& operator+=(const Traffic& other) {
    rounds += other.rounds;
    messages += other.messages;
    bits += other.bits;
    return *this;
  }

  uint64_t rounds = 0;
  uint64_t messages = 0;
  uint64_t bits = 0;
};

struct Letter {
  Message message;
  // Where it came in.
  Port port;
};

// A program's fields are what every node knows. Being assignable, it holds no reference and
// captures nothing; and it is called as a constant, so it cannot carry news from node to node.
template <typename Program>
concept NodeProgram = std::semiregular<Program> && std::is_trivially_copyable_v<Program>;

struct Schedule {
  // The nodes that have work in round 0.
  const NodeSet& start;
  // The protocol's length, if all know it beforehand. Otherwise each must call Node::EndAt.
  std::optional<uint64_t> rounds;
  // Stepped in every round, with or without work, until some node has called EndAt.
  VertexId sentinel = kNoVertex;
};

class Node;

class Network {
 public:
  // `graph` and `monitor` must outlive the network.
  Network(const Graph& graph, uint32_t bandwidth, Monitor& monitor);

  uint32_t size() const { return topology_.vertex_count(); }
  const NodeSet& everyone() const { return everyone_; }
  Monitor& monitor() const { return monitor_; }

  // Runs a protocol, charged to the monitor's phase. Returns the nodes that called Node::Mark.
  template <NodeProgram Program, typename... Arrays>
  NodeSet Run(const Schedule& schedule, const Program& program, Arrays&... arrays);

  // Local computation, which takes no round.

  template <typename T>
  PerNode<T> NewArray(const T& value = T()) {
    Spend(size() / 8);
    return PerNode<T>(std::vector<T>(size(), value), ++last_version_);
  }

  template <typename Step, typename... Arrays>
  void ForEach(const NodeSet& set, Step step, Arrays&... arrays) {
    (Touch(arrays), ...);
    for (const VertexId vertex : set.members_) {
      Spend(1);
      step(vertex, arrays.entries_[vertex]...);
    }
  }

  template <typename Test, typename... Arrays>
  NodeSet Select(const NodeSet& set, Test test, const Arrays&... arrays) {
    NodeSet chosen;
    const auto choose = [&](VertexId vertex, const auto&... entries) {
      if (test(vertex, entries...)) chosen.members_.push_back(vertex);
    };
    ForEach(set, choose, arrays...);
    return chosen;
  }

  static NodeSet Only(VertexId vertex);

  // The value that every node holds, and that all may therefore branch on. Fails if two differ.
  template <typename T>
  T Agreed(const PerNode<T>& array) const {
    for (const T& entry : array.entries_) {
      if (entry != array.entries_.front()) Fail("the nodes disagree on a global value");
    }
    return array.entries_.front();
  }

  // For the observer, who is no part of the network.

  template <typename T>
  static std::span<const T> Observe(const PerNode<T>& array) {
    return array.entries_;
  }
  const std::array<Traffic, kPhaseCount>& traffic_by_phase() const { return traffic_by_phase_; }
  Traffic traffic() const;
  uint32_t max_message_bits() const { return max_message_bits_; }
  const Topology& topology() const { return topology_; }

 private:
  friend class Node;

  // One direction of a link.
  struct Wire {
    uint64_t used_at = 0;
    VertexId receiver;
    Port receiver_port;
  };

  // What awaits a node in one round.
  struct Mailbox {
    uint32_t letters = 0;
    uint8_t signals = 0;
    bool awake = false;
    bool due = false;
  };

  struct Round {
    std::vector<VertexId> due;
    std::vector<Mailbox> mailboxes;
    // A node's letters start at its first link end.
    std::vector<Letter> letters;
  };

  [[noreturn]] static void Fail(std::string_view what);
  [[noreturn]] void FailOversized(uint32_t bits) const;

  void Begin(const Schedule& schedule);
  bool NextRound(const Schedule& schedule);
  NodeSet Finish(const Schedule& schedule);

  Mailbox& NextMailbox(VertexId vertex) {
    Mailbox& mailbox = next_.mailboxes[vertex];
    if (!std::exchange(mailbox.due, true)) next_.due.push_back(vertex);
    return mailbox;
  }

  void Carry(Wire& wire, uint32_t bits) {
    if (wire.used_at == clock_) Fail("a second message was sent on one link in one round");
    if (bits > max_message_bits_) {
      if (bits > bandwidth_) FailOversized(bits);
      max_message_bits_ = bits;
    }
    wire.used_at = clock_;
    ++running_.messages;
    running_.bits += bits;
  }

  // Polls the monitor once in so many small units of work.
  void Spend(uint32_t work) {
    unpolled_ += work;
    if (unpolled_ < 2048) return;
    unpolled_ = 0;
    monitor_.Poll();
  }

  template <typename T>
  void Touch(PerNode<T>& array) {
    array.version_ = ++last_version_;
  }
  template <typename T>
  void Touch(const PerNode<T>& /*array*/) {}

  const Graph& graph_;
  const Topology topology_;
  const uint32_t bandwidth_;
  Monitor& monitor_;
  NodeSet everyone_;
  std::vector<Wire> wires_;
  Round now_;
  Round next_;
  // Rises with each round of each protocol.
  uint64_t clock_ = 0;
  uint64_t last_version_ = 0;
  uint32_t unpolled_ = 0;
  uint32_t max_message_bits_ = 0;
  std::array<Traffic, kPhaseCount> traffic_by_phase_;

  // Of the protocol that is running. A node has marked itself, or learnt the last round, if its
  // stamp is `began_at_`.
  uint64_t began_at_ = 0;
  Traffic running_;
  uint64_t edge_scans_ = 0;
  NodeSet marked_;
  std::vector<uint64_t> mark_stamps_;
  uint64_t last_round_ = 0;
  uint32_t know_last_round_ = 0;
  std::vector<uint64_t> end_stamps_;
};

// All that a node can see and do in one round.
class Node {
 public:
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  VertexId id() const { return id_; }
  // Counts from 0 in each protocol.
  uint32_t round() const { return static_cast<uint32_t>(network_.clock_ - network_.began_at_); }
  // A number that rises with every round, from one protocol to the next.
  uint64_t clock() const { return network_.clock_; }

  // Indexed by port.
  std::span<const Link> links() const { return links_; }
  Port PortTo(VertexId neighbor) const { return network_.topology_.PortTo(id_, neighbor); }
  const LightestEdge& loop() const { return network_.topology_.loop(id_); }
  std::span<const Arc> outgoing() const { return network_.graph_.out()[id_]; }
  // Fails unless the edge leads to this node.
  Arc Incoming(EdgeId edge) const;
  void CountEdgeScans(uint64_t scans) { network_.edge_scans_ += scans; }

  std::span<const Letter> inbox() const {
    return {network_.now_.letters.data() + first_end_, mailbox_.letters};
  }
  bool heard(Signal signal) const { return (mailbox_.signals & signal) != 0; }
  // Whether it starts the protocol, or asked for this round.
  bool awake() const { return mailbox_.awake; }
  // Whether this step has left work for the next round, here or at a neighbour.
  bool busy() const { return busy_; }

  void Send(Port port, const Message& message) {
    Network::Wire& wire = WireAt(port);
    network_.Carry(wire, Bits(message));
    const uint32_t place = network_.NextMailbox(wire.receiver).letters++;
    network_.next_.letters[network_.topology_.first_end(wire.receiver) + place] = {
        message, wire.receiver_port};
    busy_ = true;
  }

  // Sets a bit in the header of the message just sent on this port, or sends a bare header.
  void Raise(Port port, Signal signal) {
    Network::Wire& wire = WireAt(port);
    if (wire.used_at != network_.clock_) network_.Carry(wire, kHeaderBits);
    network_.NextMailbox(wire.receiver).signals |= signal;
  }

  // Asks for a step in the next round, letters or not.
  void StayAwake() {
    network_.NextMailbox(id_).awake = true;
    busy_ = true;
  }

  // Joins the set that the protocol returns.
  void Mark() {
    if (std::exchange(network_.mark_stamps_[id_], network_.began_at_) == network_.began_at_) return;
    network_.marked_.members_.push_back(id_);
  }

  // Declares the protocol's last round. Every node must name the same.
  void EndAt(uint64_t round) {
    if (std::exchange(network_.end_stamps_[id_], network_.began_at_) == network_.began_at_ ||
        (network_.know_last_round_++ > 0 && round != network_.last_round_)) {
      Network::Fail("the nodes disagree on the last round of a protocol");
    }
    network_.last_round_ = round;
  }

 private:
  friend class Network;

  Node(Network& network, VertexId id)
      : network_(network),
        id_(id),
        first_end_(network.topology_.first_end(id)),
        links_(network.topology_.links(id)),
        mailbox_(std::exchange(network.now_.mailboxes[id], {})) {}

  Network::Wire& WireAt(Port port) {
    if (port >= links_.size()) Network::Fail("a message was sent where there is no link");
    return network_.wires_[first_end_ + port];
  }

  Network& network_;
  const VertexId id_;
  const uint32_t first_end_;
  const std::span<const Link> links_;
  const Network::Mailbox mailbox_;
  bool busy_ = false;
};

template <NodeProgram Program, typename... Arrays>
NodeSet Network::Run(const Schedule& schedule, const Program& program, Arrays&... arrays) {
  (Touch(arrays), ...);
  for (Begin(schedule); NextRound(schedule);) {
    for (const VertexId vertex : now_.due) {
      Node node(*this, vertex);
      Spend(1 + node.inbox().size());
      program(node, arrays.entries_[vertex]...);
    }
  }
  return Finish(schedule);
}

}  // namespace negpath::congest

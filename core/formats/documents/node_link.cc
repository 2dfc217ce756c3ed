// Node-link JSON, as NetworkX and D3 write it:
//   {"directed": true, "nodes": [{"id": "a"}, {"id": "b"}],
//    "links": [{"source": "a", "target": "b", "weight": 1}]}
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/documents/attributed_graph.h"
#include "core/formats/documents/json_stream.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

class NodeLinkParser final : public Parser, JsonHandler {
 public:
  explicit NodeLinkParser(const ReadOptions& options)
      : json_(options.limits, *this), graph_(options) {}

  bool takes_lines() const override { return false; }
  absl::Status Parse(std::string_view block) override { return json_.Feed(block); }
  uint64_t lines_parsed() const override { return json_.line() - 1; }
  absl::Status Close() override { return json_.Close(); }
  uint64_t MemoryBytes() const override { return json_.MemoryBytes() + graph_.MemoryBytes(); }

  absl::StatusOr<NamedGraph> Finish() override {
    NEGPATH_RETURN_IF_ERROR(Close());
    if (edge_list_.empty()) {
      return BadInput(R"(the JSON has no list of "links" or "edges" at its top level, as )",
                      "NetworkX's node_link_data writes one");
    }
    Reading reading = {.facts = {{"list of edges", edge_list_}}};
    const bool by_place = graph_.EndsCouldBePlaces() || node_key_ == kByPlace;
    if (by_place && node_key_ != kByPlace) {
      reading.warnings.emplace_back(
          "edges name no node, so their ends are read as places in the list of nodes, from 0");
    }
    return std::move(graph_).Finish(orientation_, by_place, std::move(reading));
  }

 private:
  // What an open object or array is.
  enum class Scope { kRoot, kNodes, kEdges, kNode, kEdge, kTuple, kIgnored };
  static constexpr std::string_view kByPlace = "place";

  absl::Status OnKey(std::string_view key) override {
    if (scopes_.back() != Scope::kIgnored) key_ = key;
    return absl::OkStatus();
  }

  absl::Status OnValue(JsonKind kind, std::string_view text) override {
    const absl::StatusOr<Scope> scope = Take(kind, text);
    if (!scope.ok()) return AtLine(json_.line(), scope.status());
    if (kind == JsonKind::kObject || kind == JsonKind::kArray) scopes_.push_back(*scope);
    return absl::OkStatus();
  }

  absl::Status OnEnd() override {
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    if (scope == Scope::kNode) return AtLine(item_line_, EndNode());
    if (scope == Scope::kEdge) {
      return AtLine(item_line_, graph_.AddEdge(item_line_, Orientation::kUnstated));
    }
    if (scope == Scope::kTuple) {
      tuple_ += ')';
      if (scopes_.back() != Scope::kTuple) SetField(tuple_);
    }
    return absl::OkStatus();
  }

  // Returns the scope that the value opens, if it is an object or an array.
  absl::StatusOr<Scope> Take(JsonKind kind, std::string_view text) {
    if (scopes_.empty()) {
      if (kind == JsonKind::kObject) return Scope::kRoot;
      return BadInput(R"(node-link JSON is an object with "nodes" and "links", not )", Quote(text));
    }
    switch (scopes_.back()) {
      case Scope::kRoot:
        return TakeSection(kind, text);
      case Scope::kNodes:
        return TakeNode(kind, text);
      case Scope::kEdges:
        item_line_ = json_.line();
        if (kind == JsonKind::kObject) return Scope::kEdge;
        return BadInput(R"(an edge must be an object with a "source" and a "target", not )",
                        Quote(text));
      case Scope::kNode:
      case Scope::kEdge:
        return TakeField(kind, text);
      case Scope::kTuple:
        return TakeTupleItem(kind, text);
      default:
        return Scope::kIgnored;
    }
  }

  absl::StatusOr<Scope> TakeSection(JsonKind kind, std::string_view text) {
    const std::string key = Lowercase(key_);
    if (key == "directed") {
      if (kind != JsonKind::kBoolean) return BadInput(R"("directed" must be true or false)");
      orientation_ = text == "true" ? Orientation::kDirected : Orientation::kUndirected;
    }
    if (key != "nodes" && key != "links" && key != "edges") return Scope::kIgnored;
    if (kind != JsonKind::kArray) return BadInput(Quote(key_), " must be a list");
    std::string& list = key == "nodes" ? node_list_ : edge_list_;
    if (!list.empty()) return BadInput(Quote(key_), " follows ", Quote(list), "; keep one of them");
    list = key_;
    return key == "nodes" ? Scope::kNodes : Scope::kEdges;
  }

  absl::StatusOr<Scope> TakeNode(JsonKind kind, std::string_view text) {
    item_line_ = json_.line();
    if (kind == JsonKind::kObject) return Scope::kNode;
    if (kind != JsonKind::kString && kind != JsonKind::kNumber) {
      return BadInput(R"(a node must be an object with an "id", not )", Quote(text));
    }
    id_ = text;
    NEGPATH_RETURN_IF_ERROR(EndNode());
    return Scope::kIgnored;
  }

  // The attribute `key_` of a node or an edge. A null is as good as absent.
  absl::StatusOr<Scope> TakeField(JsonKind kind, std::string_view text) {
    if (kind == JsonKind::kNull) return Scope::kIgnored;
    if (scopes_.back() == Scope::kNode) {
      const std::string key = Lowercase(key_);
      if (key == "name" && kind == JsonKind::kString) name_ = text;
      // Beside NetworkX's own "id", an "ID" is an attribute like any other.
      if (key != "id" || (key_ != "id" && id_)) return Scope::kIgnored;
    } else if (const auto role = graph_.attributes().RoleOf(key_); !role) {
      graph_.attributes().Mention(key_);
      return Scope::kIgnored;
    } else if (role == EdgeAttributes::kWeight) {
      if (!Trim(text).empty()) graph_.attributes().Offer(key_, Trim(text));
      return Scope::kIgnored;
    } else if (kind == JsonKind::kObject && Lowercase(key_) != "source" &&
               Lowercase(key_) != "target") {
      return Scope::kIgnored;
    }
    tuple_.clear();
    if (kind == JsonKind::kArray || kind == JsonKind::kObject) return TakeTupleItem(kind, text);
    SetField(text);
    return Scope::kIgnored;
  }

  // A node that is a tuple in Python is a list in JSON. It gets the name that Python prints.
  absl::StatusOr<Scope> TakeTupleItem(JsonKind kind, std::string_view text) {
    if (kind == JsonKind::kObject) {
      return BadInput(Quote(key_), " must be text, a number or a list of those, not an object");
    }
    if (!tuple_.empty() && !tuple_.ends_with('(')) tuple_ += ", ";
    const char* const quote = kind == JsonKind::kString ? "'" : "";
    tuple_.append(quote).append(kind == JsonKind::kArray ? "(" : text).append(quote);
    if (tuple_.size() <= kMaxNameBytes) return Scope::kTuple;
    return BadInput(Quote(key_), " is longer than the limit of ", kMaxNameBytes, " bytes");
  }

  void SetField(std::string_view name) {
    if (scopes_.back() == Scope::kNode) {
      id_ = name;
    } else {
      graph_.attributes().Offer(key_, name);
    }
  }

  // D3's nodes may have only a name, or nothing but their place in the list.
  absl::Status EndNode() {
    const std::optional<std::string> id = std::exchange(id_, std::nullopt);
    const std::optional<std::string> name = std::exchange(name_, std::nullopt);
    if (node_key_.empty()) node_key_ = id ? "id" : name ? "name" : kByPlace;
    if (id && node_key_ != "id")
      return BadInput(R"(this node has an "id", but the first has none)");
    if (node_key_ == kByPlace) return graph_.AddNode(std::to_string(graph_.node_count()));
    const std::optional<std::string>& called = node_key_ == "id" ? id : name;
    return called ? graph_.AddNode(*called) : BadInput("the node has no ", Quote(node_key_));
  }

  JsonStream json_;
  AttributedGraph graph_;
  std::vector<Scope> scopes_;
  std::string key_;

  Orientation orientation_ = Orientation::kUnstated;
  // The keys of the two lists, once they are seen.
  std::string node_list_;
  std::string edge_list_;
  // What the first node is known by, as all others must be: "id", "name" or kByPlace.
  std::string_view node_key_;

  // Of the open node or edge.
  uint64_t item_line_ = 0;
  std::optional<std::string> id_;
  std::optional<std::string> name_;
  std::string tuple_;
};

}  // namespace

std::unique_ptr<Parser> MakeNodeLinkParser(const ReadOptions& options) {
  return std::make_unique<NodeLinkParser>(options);
}

}  // namespace negpath

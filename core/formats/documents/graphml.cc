// GraphML. Nested graphs become one; ports, descriptions and other vocabularies are passed over.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/documents/attributed_graph.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/documents/xml_stream.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

std::string_view TrimXml(std::string_view text) {
  constexpr std::string_view kWhitespace = " \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kWhitespace)));
  return Trim(text.substr(0, text.find_last_not_of(kWhitespace) + 1));
}

// `inherited`, unless the element has this attribute.
absl::StatusOr<Orientation> OrientationOf(const XmlElement& element, const char* attribute,
                                          Orientation inherited) {
  const std::optional<std::string_view> value = element.Attribute(attribute);
  if (!value) return inherited;
  const std::string word = Lowercase(Trim(*value));
  if (word == "directed" || word == "true" || word == "1") return Orientation::kDirected;
  if (word == "undirected" || word == "false" || word == "0") return Orientation::kUndirected;
  return BadInput(attribute, "=", Quote(*value), " says neither directed nor undirected");
}

absl::StatusOr<std::string_view> RequiredAttribute(const XmlElement& element, const char* name) {
  if (const std::optional<std::string_view> value = element.Attribute(name)) return *value;
  return BadInput("the element ", Quote(element.name), " has no ", name);
}

class GraphMlParser final : public Parser, XmlHandler {
 public:
  explicit GraphMlParser(const ReadOptions& options)
      : limits_(options.limits), xml_(options.limits, *this), graph_(options) {}

  bool takes_lines() const override { return false; }
  absl::Status Parse(std::string_view block) override { return xml_.Feed(block); }
  uint64_t lines_parsed() const override { return xml_.line() - 1; }
  absl::Status Close() override { return xml_.Close(); }

  uint64_t MemoryBytes() const override {
    return xml_.MemoryBytes() + graph_.MemoryBytes() + key_ids_.MemoryBytes() +
           key_names_.MemoryBytes() + text_.capacity();
  }

  absl::StatusOr<NamedGraph> Finish() override {
    NEGPATH_RETURN_IF_ERROR(Close());
    if (!has_graph_) return BadInput("the GraphML has no <graph>");
    return std::move(graph_).Finish(Orientation::kUnstated, /*by_place=*/false, {});
  }

 private:
  enum class Tag { kRoot, kKey, kDefault, kGraph, kNode, kEdge, kData, kIgnored };

  struct Open {
    Tag tag;
    Orientation orientation;
    uint64_t line;
  };

  absl::Status OnStart(const XmlElement& element) override {
    Open open = {Tag::kRoot, open_.empty() ? Orientation::kUnstated : open_.back().orientation,
                 xml_.line()};
    const absl::StatusOr<Tag> tag =
        open_.empty() ? StartRoot(element.name) : Start(element, open.orientation);
    if (!tag.ok()) return AtLine(open.line, tag.status());
    open.tag = *tag;
    open_.push_back(open);
    return absl::OkStatus();
  }

  absl::Status OnText(std::string_view text) override {
    // The stream bounds the text, since these elements hold no others.
    if (open_.back().tag == Tag::kData || open_.back().tag == Tag::kDefault) text_.append(text);
    return absl::OkStatus();
  }

  absl::Status OnEnd() override {
    const Open open = open_.back();
    open_.pop_back();
    if (open.tag == Tag::kEdge)
      return AtLine(open.line, graph_.AddEdge(open.line, open.orientation));
    if (open.tag != Tag::kData && open.tag != Tag::kDefault) return absl::OkStatus();
    const std::string_view value = TrimXml(text_);
    if (value.empty()) return absl::OkStatus();
    if (open.tag == Tag::kDefault) {
      graph_.SetDefault(key_, value);
    } else {
      graph_.attributes().Offer(key_, value);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Tag> StartRoot(std::string_view name) {
    prefix_ = name.substr(0, name.find(':') + 1);
    if (Lowercase(name.substr(prefix_.size())) == "graphml") return Tag::kRoot;
    return BadInput("the XML starts with the element ", Quote(name), ", so it is not GraphML");
  }

  absl::StatusOr<Tag> Start(const XmlElement& element, Orientation& orientation) {
    const Tag parent = open_.back().tag;
    if (parent == Tag::kData || parent == Tag::kDefault) {
      return BadInput(Quote(key_), " must be plain text, but holds ", Quote(element.name));
    }
    std::string_view local = element.name;
    if (parent == Tag::kIgnored || !TakePrefix(local, prefix_)) return Tag::kIgnored;
    const std::string name = Lowercase(local);
    if (name == "key" && parent == Tag::kRoot) return StartKey(element);
    if (name == "default" && parent == Tag::kKey) return StartValue(Tag::kDefault);
    if (name == "data" && parent == Tag::kEdge) return StartData(element);
    if (name == "hyperedge") return BadInput("a hyperedge has no meaning in a shortest path");
    if (name == "locator") return BadInput("a <locator> points to another file, which is not read");
    if (name == "graph" && (parent == Tag::kRoot || parent == Tag::kNode)) {
      if (parent == Tag::kRoot && std::exchange(has_graph_, true)) {
        return BadInput("there is a second graph; give each a file of its own");
      }
      NEGPATH_ASSIGN_OR_RETURN(orientation, OrientationOf(element, "edgedefault", orientation));
      return Tag::kGraph;
    }
    if (name == "node" && parent == Tag::kGraph) {
      NEGPATH_ASSIGN_OR_RETURN(const std::string_view id, RequiredAttribute(element, "id"));
      NEGPATH_RETURN_IF_ERROR(graph_.AddNode(id));
      return Tag::kNode;
    }
    if (name == "edge" && parent == Tag::kGraph) {
      NEGPATH_ASSIGN_OR_RETURN(orientation, OrientationOf(element, "directed", orientation));
      for (const char** pair = element.attributes; *pair != nullptr; pair += 2) {
        if (!TrimXml(pair[1]).empty()) OfferAttribute(pair[0], pair[1]);
      }
      return Tag::kEdge;
    }
    if (name == "graph" || name == "node" || name == "edge" || name == "key") {
      return BadInput("<", name, "> is out of place here");
    }
    return Tag::kIgnored;
  }

  void OfferAttribute(std::string_view name, std::string_view value) {
    EdgeAttributes& attributes = graph_.attributes();
    attributes.Offer(name,
                     attributes.RoleOf(name) == EdgeAttributes::kWeight ? TrimXml(value) : value);
  }

  // A key is known by its attr.name, or by its id if it has none or a flag gives that.
  absl::StatusOr<Tag> StartKey(const XmlElement& element) {
    const std::string domain = Lowercase(element.Attribute("for").value_or("all"));
    if (domain != "edge" && domain != "all") return Tag::kIgnored;
    if (has_graph_) return BadInput("a <key> for edges must come before the graph");
    NEGPATH_ASSIGN_OR_RETURN(const std::string_view id, RequiredAttribute(element, "id"));
    const auto is_flag = [&attributes = graph_.attributes()](std::string_view name) {
      const std::optional<EdgeAttributes::Role> role = attributes.RoleOf(name);
      return role && attributes.IsChosenByFlag(*role);
    };
    key_ = element.Attribute("attr.name").value_or(id);
    if (is_flag(id) && !is_flag(key_)) key_ = id;
    if (key_ids_.Intern(id) < key_names_.size())
      return BadInput("two keys have the id ", Quote(id));
    key_names_.Add(key_);
    key_bytes_ += id.size() + key_.size();
    if (key_bytes_ <= limits_.max_line_bytes) return Tag::kKey;
    return BadInput("the keys are together longer than the limit of ", limits_.max_line_bytes,
                    " bytes");
  }

  absl::StatusOr<Tag> StartData(const XmlElement& element) {
    NEGPATH_ASSIGN_OR_RETURN(const std::string_view id, RequiredAttribute(element, "key"));
    const std::optional<VertexId> key = key_ids_.Find(id);
    // Only a name's start can matter, and each edge would pay for the rest.
    key_ = (key ? key_names_[*key] : id).substr(0, kLongestKey);
    const Tag tag = StartValue(Tag::kData);
    if (tag == Tag::kIgnored) graph_.attributes().Mention(key_);
    return tag;
  }

  // The ends are the edge's own attributes, unless a flag looks for them in its data.
  Tag StartValue(Tag tag) {
    text_.clear();
    const std::optional<EdgeAttributes::Role> role = graph_.attributes().RoleOf(key_);
    if (role == EdgeAttributes::kWeight) return tag;
    return role && graph_.attributes().IsChosenByFlag(*role) ? tag : Tag::kIgnored;
  }

  static constexpr size_t kLongestKey = 1024;

  ReadLimits limits_;
  XmlStream xml_;
  AttributedGraph graph_;
  std::vector<Open> open_;
  // The root's prefix, such as "g:", which the other elements of GraphML share.
  std::string prefix_;
  bool has_graph_ = false;

  // The keys for edges.
  NameTable key_ids_;
  TextColumn key_names_;
  uint64_t key_bytes_ = 0;
  // The name and the text of the open <key> or <data>.
  std::string key_;
  std::string text_;
};

}  // namespace

std::unique_ptr<Parser> MakeGraphMlParser(const ReadOptions& options) {
  return std::make_unique<GraphMlParser>(options);
}

}  // namespace negpath

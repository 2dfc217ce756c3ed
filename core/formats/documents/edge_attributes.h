// Picks an edge's two ends and its weight from among its named attributes, as a table's columns are
// picked: by the flags, or else by the usual names, in any letter case.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/read_options.h"
#include "core/graph/vertex_names.h"

namespace negpath {

// Errors have the cause alone, and name the flag that settles it.
class EdgeAttributes {
 public:
  enum Role { kFrom, kTo, kWeight };

  // How well a name fits a role.
  enum Rank { kUnfit, kPlausible, kUsual, kExact };

  struct Attribute {
    std::string name;
    std::string value;
    Rank rank = kUnfit;
  };

  // `options` must outlive this.
  explicit EdgeAttributes(const ReadOptions& options);

  // What an attribute of this name may stand for, if anything.
  std::optional<Role> RoleOf(std::string_view name);
  bool IsChosenByFlag(Role role) const { return !slots_[role].flag.empty(); }

  // Starts the next edge.
  void Clear();
  void Offer(std::string_view name, std::string_view value);
  // An attribute whose value is of no use. Messages may list its name.
  void Mention(std::string_view name);

  Rank BestRank(Role role) const { return slots_[role].found.rank; }
  // Null if the edge has no such attribute; an error if it has two that fit equally well.
  absl::StatusOr<const Attribute*> Find(Role role) const;

  static absl::Status Ambiguous(Role role, std::string_view one, std::string_view other);
  // Says that the edge has nothing for `role`, and what it has.
  absl::Status Missing(Role role) const;

 private:
  struct Slot {
    std::string_view flag;
    // Of rank kUnfit until one is found.
    Attribute found = {};
    std::optional<std::string> rival = {};
  };

  struct Fit {
    Role role = kWeight;
    Rank rank = kUnfit;
  };

  Rank RankOf(std::string_view name, Role role) const;
  Fit FitOf(std::string_view name);

  static constexpr size_t kMostListed = 12;

  WeightKind weights_;
  std::array<Slot, 3> slots_;
  // Every edge has the same few names, so their fits are remembered.
  NameTable known_;
  std::vector<Fit> fits_;
  std::array<std::string, kMostListed> names_;
  size_t name_count_ = 0;
};

}  // namespace negpath

#include "core/formats/documents/edge_attributes.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "core/formats/parser.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr const char* kAttributeRoles[] = {"source", "target", "weight"};
constexpr const char* kAttributeFlags[] = {"--from-column", "--to-column", "--weight-column"};

}  // namespace

EdgeAttributes::EdgeAttributes(const ReadOptions& options)
    : slots_{Slot{Trim(options.from_column), "source", {"from", "source", "src", "tail", "u"}},
             Slot{Trim(options.to_column),
                  "target",
                  {"to", "target", "dst", "destination", "head", "v"}},
             Slot{Trim(options.weight_column),
                  "",
                  {"weight", "cost", "length", "distance", "rate", "w"}}} {
  for (Slot& slot : slots_) {
    if (slot.flag.empty()) continue;
    slot.exact = slot.flag;
    slot.accepted = {Lowercase(slot.flag)};
  }
}

std::optional<EdgeAttributes::Role> EdgeAttributes::RoleOf(std::string_view name) const {
  name = Trim(name);
  std::optional<Role> found;
  for (const Role role : {kFrom, kTo, kWeight}) {
    for (const std::string& accepted : slots_[role].accepted) {
      if (accepted.size() != name.size() ||
          !absl::EqualsIgnoreCase(accepted, {name.data(), name.size()})) {
        continue;
      }
      if (IsChosenByFlag(role)) return role;
      found = role;
    }
  }
  return found;
}

void EdgeAttributes::Clear() {
  for (Slot& slot : slots_) {
    slot.is_found = false;
    slot.rival.reset();
  }
  name_count_ = 0;
}

void EdgeAttributes::Offer(std::string_view name, std::string_view value) {
  Mention(name);
  const std::optional<Role> role = RoleOf(name);
  if (!role) return;
  Slot& slot = slots_[*role];
  if (slot.is_found) {
    const bool exact = name == slot.exact;
    if (exact == (slot.found.name == slot.exact)) slot.rival = name;
    if (!exact || slot.found.name == slot.exact) return;
  }
  slot.found.name = name;
  slot.found.value = value;
  slot.is_found = true;
  slot.rival.reset();
}

void EdgeAttributes::Mention(std::string_view name) {
  if (name_count_ < kMostListed) names_[name_count_] = name;
  ++name_count_;
}

absl::StatusOr<const EdgeAttributes::Attribute*> EdgeAttributes::Find(Role role) const {
  const Slot& slot = slots_[role];
  if (!slot.rival) return slot.is_found ? &slot.found : nullptr;
  if (*slot.rival == slot.found.name)
    return BadInput("the edge has ", Quote(*slot.rival), " twice");
  return Ambiguous(role, slot.found.name, *slot.rival);
}

absl::Status EdgeAttributes::Ambiguous(Role role, std::string_view one, std::string_view other) {
  return BadInput("both ", Quote(one), " and ", Quote(other), " could be the ",
                  kAttributeRoles[role], "; choose with ", kAttributeFlags[role]);
}

absl::Status EdgeAttributes::Missing(Role role) const {
  std::string message = absl::StrCat(
      "the edge has no ", IsChosenByFlag(role) ? Quote(slots_[role].flag) : kAttributeRoles[role]);
  for (size_t i = 0; i < std::min(name_count_, kMostListed); ++i) {
    absl::StrAppend(&message, i == 0 ? ", only " : ", ", Quote(names_[i]));
  }
  return BadInput(message, name_count_ > kMostListed ? ", ..." : "", "; choose an attribute with ",
                  kAttributeFlags[role],
                  role == kWeight ? ", or give such edges a --default-weight" : "");
}

}  // namespace negpath

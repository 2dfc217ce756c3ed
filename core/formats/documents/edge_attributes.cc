#include "core/formats/documents/edge_attributes.h"

#include <algorithm>
#include <utility>

#include "core/formats/parser.h"
#include "core/formats/tables/csv_columns.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

constexpr const char* kAttributeRoles[] = {"source", "target", "weight"};
constexpr const char* kAttributeFlags[] = {"--from-column", "--to-column", "--weight-column"};

}  // namespace

EdgeAttributes::EdgeAttributes(const ReadOptions& options)
    : weights_(options.weights),
      slots_{Slot{Trim(options.from_column)}, Slot{Trim(options.to_column)},
             Slot{Trim(options.weight_column)}} {}

EdgeAttributes::Rank EdgeAttributes::RankOf(std::string_view name, Role role) const {
  if (IsChosenByFlag(role)) {
    if (name == slots_[role].flag) return kExact;
    return Lowercase(Trim(name)) == Lowercase(slots_[role].flag) ? kUsual : kUnfit;
  }
  // Both formats prescribe the names of the ends, so an attribute "from" is no rival.
  if (role != kWeight && name == kAttributeRoles[role]) return kExact;
  constexpr EdgePart kParts[] = {EdgePart::kFrom, EdgePart::kTo, EdgePart::kWeight};
  const int rank = RankOfHeading(name, kParts[role], weights_);
  if (rank == kRankUsual) return kUsual;
  // Rarer names of ends, such as "start", are more often times here.
  return rank == kRankRarer && role == kWeight ? kPlausible : kUnfit;
}

EdgeAttributes::Fit EdgeAttributes::FitOf(std::string_view name) {
  if (const std::optional<VertexId> known = known_.Find(name)) return fits_[*known];
  Fit best;
  for (const Role role : {kFrom, kTo, kWeight}) {
    const Rank rank = RankOf(name, role);
    if (rank == kUnfit) continue;
    best = {role, rank};
    if (IsChosenByFlag(role)) break;
  }
  constexpr size_t kMostRememberedBytes = size_t{64} << 10;
  if (known_.MemoryBytes() + name.size() < kMostRememberedBytes) {
    known_.Intern(name);
    fits_.push_back(best);
  }
  return best;
}

std::optional<EdgeAttributes::Role> EdgeAttributes::RoleOf(std::string_view name) {
  const Fit fit = FitOf(name);
  return fit.rank == kUnfit ? std::nullopt : std::optional(fit.role);
}

void EdgeAttributes::Clear() {
  for (Slot& slot : slots_) {
    slot.found.rank = kUnfit;
    slot.rival.reset();
  }
  name_count_ = 0;
}

void EdgeAttributes::Offer(std::string_view name, std::string_view value) {
  Mention(name);
  const auto [role, rank] = FitOf(name);
  Slot& slot = slots_[role];
  if (rank == kUnfit || rank < slot.found.rank) return;
  if (rank == slot.found.rank) {
    slot.rival = name;
    return;
  }
  slot.found.name = name;
  slot.found.value = value;
  slot.found.rank = rank;
  slot.rival.reset();
}

void EdgeAttributes::Mention(std::string_view name) {
  if (name_count_ < kMostListed) names_[name_count_] = name;
  ++name_count_;
}

absl::StatusOr<const EdgeAttributes::Attribute*> EdgeAttributes::Find(Role role) const {
  const Slot& slot = slots_[role];
  if (!slot.rival) return slot.found.rank == kUnfit ? nullptr : &slot.found;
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

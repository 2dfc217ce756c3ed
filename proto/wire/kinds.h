// The kinds of finding, as the library and the API number them.
#pragma once

#include <utility>

#include "core/formats/result.h"
#include "negpath/v1/result.pb.h"

namespace negpath::wire {

inline constexpr std::pair<Finding::Kind, v1::Outcome::Kind> kKinds[] = {
    {Finding::Kind::kDistances, v1::Outcome::KIND_DISTANCES},
    {Finding::Kind::kNegativeCycle, v1::Outcome::KIND_NEGATIVE_CYCLE},
    {Finding::Kind::kPotential, v1::Outcome::KIND_POTENTIAL},
    {Finding::Kind::kDecomposition, v1::Outcome::KIND_DECOMPOSITION},
    {Finding::Kind::kComponents, v1::Outcome::KIND_COMPONENTS},
    {Finding::Kind::kPath, v1::Outcome::KIND_PATH},
    {Finding::Kind::kNoPath, v1::Outcome::KIND_NO_PATH},
    {Finding::Kind::kBestCycle, v1::Outcome::KIND_BEST_CYCLE},
    {Finding::Kind::kAcyclic, v1::Outcome::KIND_ACYCLIC},
    {Finding::Kind::kSchedule, v1::Outcome::KIND_SCHEDULE},
    {Finding::Kind::kUnboundedPath, v1::Outcome::KIND_UNBOUNDED_PATH}};

}  // namespace negpath::wire

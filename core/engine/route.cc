#include "core/engine/route.h"

namespace negpath {

ReductionOptions ChooseConstants(const RouteRequest& request, const ReductionOptions& tuned) {
  if (request.options.reduction != nullptr) return *request.options.reduction;
  return request.options.algorithm == Algorithm::kPaper
             ? ReductionOptions::Paper(request.graph.vertex_count())
             : tuned;
}

std::string RouteName(const RouteRequest& request) {
  const Algorithm algorithm = request.options.algorithm;
  if (algorithm == Algorithm::kPaper) return "paper";
  // Bellman-Ford has no way to split a graph into parts.
  const bool about_paths = std::holds_alternative<ShortestPathsQuestion>(request.question) ||
                           std::holds_alternative<PotentialQuestion>(request.question);
  return algorithm == Algorithm::kBellmanFord && about_paths ? "bellman-ford" : "scaledown";
}

}  // namespace negpath

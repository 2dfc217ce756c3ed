#include "client/describe.h"

#include <string_view>

#include "core/formats/text.h"
#include "proto/wire/columns.h"
#include "proto/wire/stats.h"
#include "proto/wire/status.h"

namespace negpath {

GraphInfo Describe(const v1::Graph& graph) {
  return {.name = graph.name(),
          .display_name = graph.display_name(),
          .revision = graph.revision(),
          .vertex_count = graph.shape().vertex_count(),
          .edge_count = graph.shape().edge_count(),
          .create_time = wire::FromProto(graph.create_time()),
          .labelled = graph.shape().labelled(),
          .first_vertex_number = graph.shape().first_vertex_number(),
          .scale = graph.shape().scale(),
          .meaning = wire::MeaningOf(graph.shape()),
          .reading = wire::FromProto(graph.reading())};
}

JobInfo Describe(const v1::Job& job) {
  const auto* kind = v1::Question::descriptor()->FindFieldByNumber(job.question().kind_case());
  std::string_view state = v1::Job::State_Name(job.state());
  TakePrefix(state, "STATE_");
  JobInfo info = {
      .name = job.name(),
      .graph = job.graph(),
      .question = kind != nullptr ? kind->name() : "",
      .state = Lowercase(state),
      .attempts = job.attempts(),
      .error = {static_cast<absl::StatusCode>(job.error().code()), job.error().message()},
      .create_time = wire::FromProto(job.create_time())};
  if (job.has_progress()) info.progress = wire::FromProto(job.progress());
  if (job.has_stats()) info.stats = wire::FromProto(job.stats());
  if (job.has_end_time()) info.end_time = wire::FromProto(job.end_time());
  return info;
}

}  // namespace negpath

// RemoteClient's edits of a stored graph.
#include <cstddef>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/connection.h"
#include "client/describe.h"
#include "client/remote_client.h"
#include "core/base/status_macros.h"
#include "proto/wire/edits.h"

namespace negpath {

absl::StatusOr<UpdateResult> RemoteClient::UpdateGraph(const StoredGraph& graph,
                                                       std::span<const Edit> edits,
                                                       const UpdateOptions& options,
                                                       const CallOptions& call) {
  // What a server accepts, less room for the request's id.
  constexpr size_t kMaxRequestBytes = (size_t{4} << 20) - 1024;
  auto request = Connection::Naming<v1::UpdateGraphRequest>(graph.name);
  request.set_base_revision(graph.revision);
  request.set_refuse_negative_cycle(options.refuse_negative_cycle);
  NEGPATH_RETURN_IF_ERROR(wire::AddEdits(edits, request));
  if (request.ByteSizeLong() > kMaxRequestBytes) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the ", edits.size(), " edits take more than the 4 MiB of one update; split the batch"));
  }
  NEGPATH_ASSIGN_OR_RETURN(
      const v1::UpdateGraphResponse response,
      connection_->Create(&Connection::Stub::UpdateGraph, std::move(request), call.stop));
  NEGPATH_ASSIGN_OR_RETURN(EditOutcome outcome, wire::OutcomeOf(response));
  return UpdateResult{Describe(response.graph()), std::move(outcome)};
}

}  // namespace negpath

#include "server/service/updates.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/engine.h"
#include "proto/wire/edits.h"
#include "server/service/names.h"
#include "server/service/revisions.h"
#include "server/service/time_limit.h"

namespace negpath::server {
namespace {

// At worst an update holds the editor, a copy of the grown graph and a full solve.
uint64_t EstimateUpdateBytes(v1::GraphShape shape, const v1::UpdateGraphRequest& request,
                             int threads) {
  constexpr uint64_t kBytesPerEdit = 512;
  const uint64_t adds = std::ranges::count_if(request.edits(), &v1::EdgeEdit::has_add);
  shape.set_vertex_count(shape.vertex_count() + 2 * adds);
  shape.set_edge_count(shape.edge_count() + 2 * adds);
  if (adds > 0) shape.set_labelled(true);
  return 2 * EstimateGraphBytes(shape) +
         EstimateSolveBytes(shape.vertex_count(), shape.edge_count(), {.threads = threads}) +
         kBytesPerEdit * request.edits_size() + 4 * request.ByteSizeLong();
}

}  // namespace

struct Updates::Task {
  const std::string& tenant;
  const v1::UpdateGraphRequest& request;
  std::string request_id;
  std::vector<Edit> edits;
  EditOptions options;
  std::optional<v1::UpdateGraphResponse> response;
};

absl::StatusOr<v1::UpdateGraphResponse> Updates::Update(const std::string& tenant,
                                                        const v1::UpdateGraphRequest& request,
                                                        const StopToken& stop) {
  const TimeLimit limit(limits_.max_job_time, stop);
  Task task{.tenant = tenant,
            .request = request,
            .options = {.refuse_negative_cycle = request.refuse_negative_cycle(),
                        .max_vertices = limits_.max_vertices,
                        .max_edges = limits_.max_edges,
                        .threads = limits_.threads,
                        .stop = limit.stop()}};
  NEGPATH_ASSIGN_OR_RETURN(const StoredGraph graph, graphs_.Find(tenant, request.name()));
  NEGPATH_ASSIGN_OR_RETURN(task.request_id, ScopedRequestId("update", request.request_id()));
  NEGPATH_ASSIGN_OR_RETURN(task.edits, wire::EditsOf(request));
  const absl::Status done =
      graphs_.WithWorkbench(graph.record.key, task.options.stop, [&](Workbench& bench) {
        while (!task.response) NEGPATH_RETURN_IF_ERROR(Try(task, bench));
        return absl::OkStatus();
      });
  if (done.ok()) return *std::move(task.response);
  return limit.Explain(done, "the update was not made");
}

absl::Status Updates::Try(Task& task, Workbench& bench) {
  const v1::UpdateGraphRequest& request = task.request;
  NEGPATH_RETURN_IF_ERROR(task.options.stop.status());
  // In this order, `base` cannot hold the edits of an earlier try without that being noticed.
  NEGPATH_ASSIGN_OR_RETURN(const StoredGraph base, graphs_.Find(task.tenant, request.name()));
  NEGPATH_ASSIGN_OR_RETURN(const std::optional<store::RevisionRecord> earlier,
                           store_.FindRevision(base.record.key, task.request_id));
  if (earlier) return Recall(task, earlier->number);
  if (request.base_revision() != 0 && request.base_revision() != base.resource.revision()) {
    return absl::AbortedError(absl::StrCat(request.name(), " is at revision ",
                                           base.resource.revision(), ", not ",
                                           request.base_revision()));
  }

  MemoryBudget::Reservation memory(memory_);
  NEGPATH_RETURN_IF_ERROR(
      memory.GrowTo(EstimateUpdateBytes(base.resource.shape(), request, limits_.threads)));
  const Stopwatch watch;
  NEGPATH_RETURN_IF_ERROR(graphs_.CatchUp(bench, base, task.options.stop));
  const double load_seconds = watch.Seconds();
  // Long names are known only now. A cycle may hold each of them three times more.
  NEGPATH_RETURN_IF_ERROR(memory.GrowTo(4 * bench.editor->MemoryBytes()));

  NEGPATH_ASSIGN_OR_RETURN(EditOutcome outcome, bench.editor->Apply(task.edits, task.options));
  outcome.stats.load_seconds = load_seconds;
  v1::UpdateGraphResponse response = wire::ToProto(outcome);
  if (!outcome.refused) return Commit(task, base, std::move(response), bench);
  *response.mutable_graph() = base.resource;
  task.response = std::move(response);
  return absl::OkStatus();
}

absl::Status Updates::Commit(Task& task, const StoredGraph& base, v1::UpdateGraphResponse response,
                             Workbench& bench) {
  v1::Graph graph = base.resource;
  *graph.mutable_shape() = response.edited_shape();
  const store::NewRevision next = {.base = base.record.revision,
                                   .request_id = task.request_id,
                                   .summary = StoredGraph::SummaryOf(graph)};
  const absl::StatusOr<store::RevisionRecord> added =
      WriteUpdate(store_, base.record.key, next, task.request, response);
  // Also after an error, which may have come once the revision was there.
  graphs_.ForgetRecord(base.record.key);
  if (!added.ok() || added->repeated) {
    bench.editor->Undo();
    return absl::IsAborted(added.status()) ? absl::OkStatus() : added.status();
  }
  bench.revision = added->number;
  graph.set_revision(added->number);
  *response.mutable_graph() = std::move(graph);
  task.response = std::move(response);
  return absl::OkStatus();
}

absl::Status Updates::Recall(Task& task, int64_t revision) {
  NEGPATH_ASSIGN_OR_RETURN(StoredGraph graph,
                           graphs_.Find(task.tenant, task.request.name(), revision));
  NEGPATH_ASSIGN_OR_RETURN(task.response, ReadResponse(store_, graph.record.key, revision));
  *task.response->mutable_graph() = std::move(graph.resource);
  return absl::OkStatus();
}

}  // namespace negpath::server

// Graphs and their uploads.
#include <utility>

#include "core/base/status_macros.h"
#include "server/store/catalogue.h"
#include "server/store/rows.h"
#include "server/store/write_behind.h"

namespace negpath::store {
namespace {

constexpr char kGraphColumns[] = R"sql(
  tenant, id, spec, revision,
  COALESCE((SELECT summary FROM revisions
            WHERE graph = graphs.id AND revisions.revision = graphs.revision), ''),
  uploaded,
  (SELECT CAST(COALESCE(SUM(bytes), 0) AS BIGINT) FROM segments WHERE owner = graphs.id),
  create_time, update_time)sql";

// The same, with blanks for what other tables hold.
constexpr char kOwnGraphColumns[] =
    "tenant, id, spec, revision, '', uploaded, CAST(0 AS BIGINT), create_time,"
    " update_time";

// With `spec` and `summary` still sealed.
GraphRecord ParseSealedGraph(const Context& context, Row row) {
  GraphRecord graph{.key = {.tenant = row.Bytes(), .id = row.Bytes()},
                    .spec = row.Bytes(),
                    .revision = row.Int(),
                    .summary = row.Bytes(),
                    .uploaded = row.Int(),
                    .stored_bytes = row.Int(),
                    .create_time = row.Time(),
                    .update_time = row.Time()};
  if (!graph.ready()) graph.expire_time = graph.update_time + context.options.upload_ttl;
  return graph;
}

GraphRecord SelectGraph(const Context& context, Transaction& transaction, const Key& graph) {
  GraphRecord record =
      ParseSealedGraph(context, SelectOwned(transaction, "graphs", graph, kGraphColumns));
  record.spec = Unseal(record.spec);
  record.summary = Unseal(record.summary);
  return record;
}

// A damaged field reads as empty, so that one graph blocks no list and can be found and deleted.
GraphRecord ParseListedGraph(const Context& context, Row row) {
  GraphRecord record = ParseSealedGraph(context, std::move(row));
  for (std::string* field : {&record.spec, &record.summary}) {
    *field = Catch([&] { return Unseal(*field); }).value_or("");
  }
  return record;
}

// Each writer has a segment of its own, and the graph's row names the one that may still commit.
// So a writer that has been replaced, on whatever replica, cannot touch its successor's data.
class GraphUpload final : public UploadWriter {
 public:
  GraphUpload(Context& context, Key graph, std::string segment, int64_t start)
      : context_(context),
        graph_(std::move(graph)),
        behind_(context, std::move(segment), start,
                [this](SegmentWriter& written) { Record(written, nullptr); }) {}

  int64_t offset() const override { return behind_.offset(); }

  absl::Status Append(std::string data, int64_t span) override {
    return behind_.Append(std::move(data), span);
  }

  absl::Status Commit() override {
    return behind_.Drain([&](SegmentWriter& segment) { Record(segment, nullptr); });
  }

  absl::Status Finish(const std::string& summary) override {
    return behind_.Drain([&](SegmentWriter& segment) { Record(segment, &summary); });
  }

 private:
  // With a summary, this also finishes the upload.
  void Record(SegmentWriter& segment, const std::string* summary) {
    segment.Sync();
    context_.Transact(Access::kWrite, [&](Transaction& transaction) {
      Row row = SelectOwned(transaction, "graphs", graph_, "writer, revision");
      if (row.Bytes() != segment.id()) {
        Fail(absl::AbortedError("another stream has taken over this upload"));
      }
      if (row.Int() != 0) Fail(absl::FailedPreconditionError("the upload is finished"));
      segment.Attach(transaction, RevisionPart(graph_.id, 1));
      transaction.Query("UPDATE graphs SET uploaded = $1, update_time = $2 WHERE id = $3",
                        {segment.finish(), context_.Now(transaction), graph_.id});
      if (summary == nullptr) return;
      InsertRevision(context_, transaction, graph_.id, {.summary = *summary}, segment.finish());
    });
  }

  Context& context_;
  const Key graph_;
  WriteBehind behind_;
};

}  // namespace

void EraseGraph(Transaction& transaction, const std::string& id) {
  transaction.Query("DELETE FROM graphs WHERE id = $1", {id});
  transaction.Query("DELETE FROM revisions WHERE graph = $1", {id});
  transaction.Query("DELETE FROM potentials WHERE graph = $1", {id});
  TrashAllParts(transaction, id);
}

absl::StatusOr<GraphRecord> Store::CreateGraph(const std::string& tenant,
                                               const std::string& request_id,
                                               const std::string& spec) {
  return context_->Try(Access::kWrite, [&](Transaction& transaction) {
    std::optional<std::string> id = FindRequest(transaction, "graphs", tenant, request_id);
    if (!id) {
      id = NewId();
      transaction.Query(
          "INSERT INTO graphs (id, tenant, request_id, spec, revision, uploaded, writer,"
          " create_time, update_time) VALUES ($1, $2, $3, $4, 0, 0, '', $5, $5)",
          {*id, tenant, request_id, Seal(spec), NewCreateTime(*context_, transaction, "graphs")});
    }
    return SelectGraph(*context_, transaction, {tenant, *id});
  });
}

absl::StatusOr<std::unique_ptr<UploadWriter>> Store::ResumeUpload(const Key& graph) {
  const std::string segment = NewId();
  const auto take_over = [&](Transaction& transaction) {
    Row row = SelectOwned(transaction, "graphs", graph, "revision, uploaded");
    if (row.Int() != 0) Fail(absl::FailedPreconditionError("the upload is finished"));
    transaction.Query("UPDATE graphs SET writer = $1, update_time = $2 WHERE id = $3",
                      {segment, context_->Now(transaction), graph.id});
    return row.Int();
  };
  NEGPATH_ASSIGN_OR_RETURN(const int64_t start, context_->Try(Access::kWrite, take_over));
  return std::make_unique<GraphUpload>(*context_, graph, segment, start);
}

absl::StatusOr<GraphRecord> Store::GetGraph(const Key& graph) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    return SelectGraph(*context_, transaction, graph);
  });
}

absl::StatusOr<GraphRecord> Store::GetGraphAt(const Key& graph, int64_t revision) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    GraphRecord record =
        ParseSealedGraph(*context_, SelectOwned(transaction, "graphs", graph, kOwnGraphColumns));
    record.spec = Unseal(record.spec);
    if (!record.ready()) return record;
    if (revision != 0) record.revision = revision;
    record.summary = SelectSummary(transaction, graph, record.revision);
    return record;
  });
}

absl::StatusOr<Page<GraphRecord>> Store::ListGraphs(const std::string& tenant,
                                                    const PageRequest& page) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    return SelectPage(*context_, transaction, "graphs", kGraphColumns, ParseListedGraph, tenant,
                      page);
  });
}

absl::Status Store::DeleteGraph(const Key& graph) {
  NEGPATH_RETURN_IF_ERROR(context_->Try(Access::kWrite, [&](Transaction& transaction) {
    SelectOwned(transaction, "graphs", graph, "id");
    std::vector<Row> jobs = transaction.Query(
        "SELECT id FROM jobs WHERE end_time = 0 AND graph = $1 LIMIT 1", {graph.id});
    if (!jobs.empty()) {
      Fail(absl::FailedPreconditionError(absl::StrCat("graphs/", graph.id, " is needed by jobs/",
                                                      jobs[0].Bytes(), ", which has not ended")));
    }
    EraseGraph(transaction, graph.id);
  }));
  EmptyTrash(*context_).IgnoreError();
  return absl::OkStatus();
}

}  // namespace negpath::store

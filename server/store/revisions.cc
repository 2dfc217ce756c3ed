// Revisions and their potentials.
#include <utility>

#include "core/base/status_macros.h"
#include "server/store/catalogue.h"
#include "server/store/rows.h"
#include "server/store/write_behind.h"

namespace negpath::store {
namespace {

Part PotentialPart(const std::string& graph, int64_t revision, const std::string& name) {
  return {graph, absl::StrCat("potential/", revision, "/", name)};
}

std::vector<RevisionRecord> SelectRevisions(Transaction& transaction, const char* condition,
                                            Parameters parameters) {
  std::vector<RevisionRecord> revisions;
  for (Row& row :
       transaction.Query(absl::StrCat("SELECT revision, summary, create_time FROM revisions WHERE ",
                                      condition, " ORDER BY revision"),
                         parameters)) {
    revisions.push_back(
        {.number = row.Int(), .summary = Unseal(row.Bytes()), .create_time = row.Time()});
  }
  return revisions;
}

std::optional<RevisionRecord> SelectByRequest(Transaction& transaction, const Key& graph,
                                              const std::string& request_id) {
  RequireShort("the request id", request_id);
  if (request_id.empty()) return std::nullopt;
  std::vector<RevisionRecord> found =
      SelectRevisions(transaction, "graph = $1 AND request_id = $2", {graph.id, request_id});
  if (found.empty()) return std::nullopt;
  found[0].repeated = true;
  return std::move(found[0]);
}

[[noreturn]] void FailWithoutRevision(const Key& graph, int64_t revision) {
  Fail(absl::NotFoundError(absl::StrCat("graphs/", graph.id, " has no revision ", revision)));
}

}  // namespace

Part RevisionPart(const std::string& graph, int64_t revision) {
  return {graph, absl::StrCat("revision/", revision)};
}

int64_t NewestRevision(Transaction& transaction, const Key& graph) {
  const int64_t newest = SelectOwned(transaction, "graphs", graph, "revision").Int();
  if (newest == 0) {
    Fail(absl::FailedPreconditionError(
        absl::StrCat("the upload of graphs/", graph.id, " is not finished")));
  }
  return newest;
}

std::string SelectSummary(Transaction& transaction, const Key& graph, int64_t revision) {
  std::vector<RevisionRecord> found =
      SelectRevisions(transaction, "graph = $1 AND revision = $2", {graph.id, revision});
  if (found.empty()) FailWithoutRevision(graph, revision);
  return std::move(found[0].summary);
}

void RequireRevision(Transaction& transaction, const Key& graph, int64_t revision) {
  if (NewestRevision(transaction, graph) < revision || revision < 1) {
    FailWithoutRevision(graph, revision);
  }
}

RevisionRecord InsertRevision(const Context& context, Transaction& transaction,
                              const std::string& graph, const NewRevision& revision,
                              int64_t length) {
  const int64_t number = revision.base + 1;
  const int64_t now = context.Now(transaction);
  transaction.Query(
      "INSERT INTO revisions (graph, revision, request_id, summary, length, create_time)"
      " VALUES ($1, $2, $3, $4, $5, $6)",
      {graph, number, revision.request_id, Seal(revision.summary), length, now});
  transaction.Query("UPDATE graphs SET revision = $1, update_time = $2 WHERE id = $3",
                    {number, now, graph});
  return {number, revision.summary, absl::FromUnixMicros(now)};
}

absl::StatusOr<std::unique_ptr<ChunkReader>> Store::ReadRevision(const Key& graph, int64_t revision,
                                                                 int64_t offset) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    int64_t length = SelectOwned(transaction, "graphs", graph, "uploaded").Int();
    if (revision != 1) {
      std::vector<Row> rows = transaction.Query(
          "SELECT length FROM revisions WHERE graph = $1 AND revision = $2", {graph.id, revision});
      if (rows.empty()) FailWithoutRevision(graph, revision);
      length = rows[0].Int();
    }
    return OpenPart(*context_, transaction, RevisionPart(graph.id, revision), length, offset);
  });
}

absl::StatusOr<RevisionRecord> Store::AddRevision(const Key& graph, const NewRevision& revision,
                                                  std::unique_ptr<ChunkWriter> data) {
  RevisionRecord added;
  const auto add = [&](Transaction& transaction, Attach attach) {
    const int64_t newest = NewestRevision(transaction, graph);
    if (auto earlier = SelectByRequest(transaction, graph, revision.request_id)) return *earlier;
    if (revision.base != newest) {
      Fail(absl::AbortedError(
          absl::StrCat("graphs/", graph.id, " is at revision ", newest, ", not ", revision.base)));
    }
    RaiseToNewestFormat(transaction);
    const int64_t length = attach(RevisionPart(graph.id, newest + 1));
    return InsertRevision(*context_, transaction, graph.id, revision, length);
  };
  NEGPATH_RETURN_IF_ERROR(CommitWith(
      *context_, std::move(data),
      [&](Transaction& transaction, Attach attach) { added = add(transaction, attach); }));
  return added;
}

absl::StatusOr<std::optional<RevisionRecord>> Store::FindRevision(const Key& graph,
                                                                  const std::string& request_id) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    SelectOwned(transaction, "graphs", graph, "id");
    return SelectByRequest(transaction, graph, request_id);
  });
}

absl::StatusOr<std::vector<RevisionRecord>> Store::ListRevisions(const Key& graph) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    SelectOwned(transaction, "graphs", graph, "id");
    return SelectRevisions(transaction, "graph = $1", {graph.id});
  });
}

absl::Status Store::PutPotential(const Key& graph, int64_t revision, const std::string& name,
                                 std::unique_ptr<ChunkWriter> data) {
  const auto replace = [&](Transaction& transaction, Attach attach) {
    RequireRevision(transaction, graph, revision);
    RequireShort("the potential's name", name);
    const Part part = PotentialPart(graph.id, revision, name);
    TrashPart(transaction, part);
    transaction.Query(
        "INSERT INTO potentials (graph, revision, name, length) VALUES ($1, $2, $3, $4)"
        " ON CONFLICT (graph, revision, name) DO UPDATE SET length = $4",
        {graph.id, revision, name, attach(part)});
  };
  NEGPATH_RETURN_IF_ERROR(CommitWith(*context_, std::move(data), replace));
  EmptyTrash(*context_).IgnoreError();
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<ChunkReader>> Store::ReadPotential(const Key& graph,
                                                                  int64_t revision,
                                                                  const std::string& name) {
  return context_->Try(Access::kRead, [&](Transaction& transaction) {
    RequireRevision(transaction, graph, revision);
    std::vector<Row> rows = transaction.Query(
        "SELECT length FROM potentials WHERE graph = $1 AND revision = $2 AND name = $3",
        {graph.id, revision, name});
    if (rows.empty()) Fail(absl::NotFoundError("no such potential is stored"));
    return OpenPart(*context_, transaction, PotentialPart(graph.id, revision, name), rows[0].Int(),
                    /*offset=*/0);
  });
}

}  // namespace negpath::store

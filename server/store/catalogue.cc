#include "server/store/catalogue.h"

#include <random>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"

namespace negpath::store {
namespace {

// The two differ only in that graphs may have revisions beyond the first.
constexpr int64_t kFirstFormat = 1;
constexpr int64_t kNewestFormat = 2;

constexpr char kSchema[] = R"sql(
  CREATE TABLE graphs (
    id BYTEA PRIMARY KEY, tenant BYTEA NOT NULL, request_id BYTEA NOT NULL, spec BYTEA NOT NULL,
    revision BIGINT NOT NULL, uploaded BIGINT NOT NULL, writer BYTEA NOT NULL,
    create_time BIGINT NOT NULL UNIQUE, update_time BIGINT NOT NULL);
  CREATE INDEX graphs_by_tenant ON graphs (tenant, create_time);
  CREATE INDEX graphs_by_request ON graphs (tenant, request_id);

  CREATE TABLE revisions (
    graph BYTEA NOT NULL, revision BIGINT NOT NULL, request_id BYTEA NOT NULL,
    summary BYTEA NOT NULL, length BIGINT NOT NULL, create_time BIGINT NOT NULL,
    PRIMARY KEY (graph, revision));
  CREATE INDEX revisions_by_request ON revisions (graph, request_id);

  CREATE TABLE potentials (
    graph BYTEA NOT NULL, revision BIGINT NOT NULL, name BYTEA NOT NULL, length BIGINT NOT NULL,
    PRIMARY KEY (graph, revision, name));

  CREATE TABLE jobs (
    id BYTEA PRIMARY KEY, tenant BYTEA NOT NULL, request_id BYTEA NOT NULL,
    graph BYTEA NOT NULL, revision BIGINT NOT NULL, cost BIGINT NOT NULL, state BIGINT NOT NULL,
    attempts BIGINT NOT NULL, fence BIGINT NOT NULL, lease_end BIGINT NOT NULL,
    create_time BIGINT NOT NULL UNIQUE, start_time BIGINT NOT NULL, end_time BIGINT NOT NULL,
    result_length BIGINT NOT NULL, error_code BIGINT NOT NULL, error_message BYTEA NOT NULL,
    progress BYTEA NOT NULL, summary BYTEA NOT NULL, spec BYTEA NOT NULL);
  CREATE INDEX jobs_by_tenant ON jobs (tenant, create_time);
  CREATE INDEX jobs_by_request ON jobs (tenant, request_id);
  CREATE INDEX jobs_by_end ON jobs (end_time, create_time);

  CREATE TABLE segments (
    id BYTEA PRIMARY KEY, owner BYTEA NOT NULL, part BYTEA NOT NULL, start BIGINT NOT NULL,
    finish BIGINT NOT NULL, bytes BIGINT NOT NULL, update_time BIGINT NOT NULL);
  CREATE INDEX segments_by_owner ON segments (owner, part, start)
)sql";

}  // namespace

void PrepareCatalogue(Transaction& transaction, bool has_bulk) {
  transaction.Query("CREATE TABLE IF NOT EXISTS format (version BIGINT NOT NULL)", {});
  if (std::vector<Row> rows = transaction.Query("SELECT version FROM format", {}); !rows.empty()) {
    const int64_t version = rows[0].Int();
    if (version == kFirstFormat || version == kNewestFormat) return;
    Fail(absl::FailedPreconditionError(absl::StrCat("the store has format ", version,
                                                    ", and this release reads formats up to ",
                                                    kNewestFormat)));
  }
  if (has_bulk) {
    Fail(absl::DataLossError(
        "the data directory has segments but no catalogue: restore it, or remove them"));
  }
  for (const absl::string_view statement : absl::StrSplit(kSchema, ';')) {
    transaction.Query(std::string{statement}, {});
  }
  transaction.Query("INSERT INTO format (version) VALUES ($1)", {kFirstFormat});
}

void RaiseToNewestFormat(Transaction& transaction) {
  transaction.Query("UPDATE format SET version = $1 WHERE version < $1", {kNewestFormat});
}

std::string NewId() {
  constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";
  thread_local std::random_device entropy;
  std::string id;
  while (id.size() < 20) {
    uint32_t bits = entropy();
    for (int i = 0; i < 5; ++i, bits /= kDigits.size()) id += kDigits[bits % kDigits.size()];
  }
  return id;
}

void RequireShort(const char* what, const std::string& name) {
  if (name.size() <= kMaxNameBytes) return;
  Fail(absl::InvalidArgumentError(absl::StrCat(what, " is longer than ", kMaxNameBytes, " bytes")));
}

int64_t NewCreateTime(const Context& context, Transaction& transaction, const char* table) {
  const int64_t newest =
      transaction.QueryInt(absl::StrCat("SELECT COALESCE(MAX(create_time), 0) FROM ", table), {});
  return std::max(context.Now(transaction), newest + 1);
}

std::optional<std::string> FindRequest(Transaction& transaction, const char* table,
                                       const std::string& tenant, const std::string& request_id) {
  RequireShort("the tenant's name", tenant);
  RequireShort("the request id", request_id);
  if (request_id.empty()) return std::nullopt;
  std::vector<Row> rows = transaction.Query(
      absl::StrCat("SELECT id FROM ", table, " WHERE tenant = $1 AND request_id = $2"),
      {tenant, request_id});
  if (rows.empty()) return std::nullopt;
  return rows[0].Bytes();
}

Row SelectOwned(Transaction& transaction, const char* table, const Key& key,
                const std::string& columns) {
  std::vector<Row> rows = transaction.Query(
      absl::StrCat("SELECT ", columns, " FROM ", table, " WHERE id = $1 AND tenant = $2"),
      {key.id, key.tenant});
  if (rows.empty()) {
    Fail(absl::NotFoundError(
        absl::StrCat(table, "/", absl::CHexEscape(key.id.substr(0, 64)), " does not exist")));
  }
  return std::move(rows[0]);
}

int64_t ParsePageToken(const std::string& token) {
  int64_t time = INT64_MAX;
  if (!token.empty() && !absl::SimpleAtoi(token, &time)) {
    Fail(absl::InvalidArgumentError("the page token is malformed"));
  }
  return time;
}

}  // namespace negpath::store

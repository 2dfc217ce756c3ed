// Opening a store, and its upkeep.
#include "server/store/store.h"

#include <set>
#include <utility>

#include "server/store/catalogue.h"
#include "server/store/rows.h"

namespace negpath::store {
namespace {

// A staged segment that has not grown for this long is taken to have lost its writer.
constexpr absl::Duration kStagedTtl = absl::Hours(24);

// Bounds the time for which expiry holds up other writers.
constexpr int64_t kExpiryBatch = 200;

// We hold the directory's lock, so whoever was running jobs or writing segments is gone.
void RecoverFromLastRun(Context& context, std::set<std::string> files) {
  context.Transact(Access::kWrite, [&](Transaction& transaction) {
    PrepareCatalogue(transaction, /*has_bulk=*/!files.empty());
    transaction.Query("UPDATE jobs SET state = $1, progress = '' WHERE end_time = 0 AND state = $2",
                      {Stored(JobState::kQueued), Stored(JobState::kRunning)});
    TrashStagedBefore(transaction, INT64_MAX);
    for (Row& row : transaction.Query("SELECT id FROM segments", {})) files.erase(row.Bytes());
  });
  // A power cut can undo the lazily written row of a staged segment and keep its file.
  for (const std::string& orphan : files) context.bulk->Remove(orphan);
  Require(EmptyTrash(context));
}

// Erases the rows that `select` finds to be older than `ttl`, and counts them.
int64_t EraseExpired(Context& context, const char* select, absl::Duration ttl,
                     void (*erase)(Transaction&, const std::string&)) {
  int64_t total = 0;
  for (int64_t erased = kExpiryBatch; erased == kExpiryBatch; total += erased) {
    erased = context.Transact(Access::kWrite, [&](Transaction& transaction) {
      std::vector<Row> rows =
          transaction.Query(select, {context.Now(transaction, -ttl), kExpiryBatch});
      for (Row& row : rows) erase(transaction, row.Bytes());
      return std::ssize(rows);
    });
  }
  return total;
}

}  // namespace

Store::Store(std::unique_ptr<Context> context) : context_(std::move(context)) {}

Store::~Store() = default;

absl::StatusOr<std::unique_ptr<Store>> Store::OpenEmbedded(const std::string& directory,
                                                           StoreOptions options) {
  if (directory.empty()) return absl::InvalidArgumentError("the data directory has no name");
  return Catch([&] {
    auto context = std::make_unique<Context>();
    FileSystem& files = options.file_system != nullptr ? *options.file_system : context->real_files;
    context->options = std::move(options);
    Require(files.CreateDirectory(directory));
    context->directory_lock = Require(files.Lock(directory + "/lock"));
    auto bulk = std::make_unique<FileBulk>(files, directory + "/segments");
    std::set<std::string> segments = bulk->List();
    context->bulk = std::move(bulk);
    context->database = ConnectToSqlite(directory + "/catalogue.sqlite");
    RecoverFromLastRun(*context, std::move(segments));
    Require(files.SyncDirectory(directory));
    return std::unique_ptr<Store>(new Store(std::move(context)));
  });
}

absl::StatusOr<std::unique_ptr<Store>> Store::OpenPostgres(const std::string& url,
                                                           StoreOptions options) {
  return Catch([&] {
    auto context = std::make_unique<Context>();
    context->options = std::move(options);
    context->database = ConnectToPostgres(url, context->options.max_connections);
    context->Transact(Access::kWrite, [](Transaction& transaction) {
      PrepareCatalogue(transaction, /*has_bulk=*/false);
    });
    context->bulk = OpenTableBulk(*context->database);
    return std::unique_ptr<Store>(new Store(std::move(context)));
  });
}

absl::StatusOr<Expired> Store::Expire() {
  return Catch([&] {
    Expired expired{
        .uploads = EraseExpired(
            *context_, "SELECT id FROM graphs WHERE revision = 0 AND update_time <= $1 LIMIT $2",
            context_->options.upload_ttl, EraseGraph),
        .jobs = EraseExpired(*context_,
                             "SELECT id FROM jobs WHERE end_time > 0 AND end_time <= $1 LIMIT $2",
                             context_->options.result_ttl, EraseJob)};
    context_->Transact(Access::kWrite, [&](Transaction& transaction) {
      TrashStagedBefore(transaction, context_->Now(transaction, -kStagedTtl));
    });
    expired.unfinished = Require(EmptyTrash(*context_));
    return expired;
  });
}

absl::StatusOr<Usage> Store::GetUsage() {
  return context_->Try(Access::kRead, [](Transaction& transaction) {
    const auto number = [&](const char* sql) { return transaction.QueryInt(sql, {}); };
    return Usage{
        .graphs = number("SELECT COUNT(*) FROM graphs WHERE revision > 0"),
        .unfinished_uploads = number("SELECT COUNT(*) FROM graphs WHERE revision = 0"),
        .queued_jobs = CountUnfinishedJobs(transaction, JobState::kQueued),
        .running_jobs = CountUnfinishedJobs(transaction, JobState::kRunning),
        .stored_bytes = number("SELECT CAST(COALESCE(SUM(bytes), 0) AS BIGINT) FROM segments")};
  });
}

absl::Status Store::RaiseFormat() {
  if (context_->format_raised) return absl::OkStatus();
  absl::Status raised = context_->Try(Access::kWrite, RaiseToNewestFormat);
  if (raised.ok()) context_->format_raised = true;
  return raised;
}

absl::Status Store::Probe() {
  return context_->Try(Access::kRead, [](Transaction& transaction) {
    transaction.Query("SELECT version FROM format", {});
  });
}

}  // namespace negpath::store

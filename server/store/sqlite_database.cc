#include <fcntl.h>
#include <sqlite3.h>
#include <unistd.h>

#include <map>
#include <mutex>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "server/store/database.h"

namespace negpath::store {
namespace {

// Only an operator's own sqlite3 session, taking a backup say, can make us wait.
constexpr int kBusyTimeoutMillis = 10'000;

absl::Status SqliteError(sqlite3* handle) {
  const char* cause = sqlite3_errmsg(handle);
  switch (sqlite3_errcode(handle)) {
    case SQLITE_FULL:
      return absl::ResourceExhaustedError("cannot write the catalogue: the disk is full");
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
      return absl::DataLossError(absl::StrCat("the catalogue is damaged: ", cause));
    case SQLITE_ERROR:
    case SQLITE_CONSTRAINT:
    case SQLITE_TOOBIG:
      return absl::InternalError(absl::StrCat("the catalogue refused a query: ", cause));
    default:
      return absl::UnavailableError(absl::StrCat("the catalogue is unavailable: ", cause));
  }
}

Row ReadSqliteRow(sqlite3_stmt* statement) {
  std::vector<Row::Column> columns;
  for (int i = 0; i < sqlite3_column_count(statement); ++i) {
    if (sqlite3_column_type(statement, i) == SQLITE_INTEGER) {
      columns.emplace_back(static_cast<int64_t>(sqlite3_column_int64(statement, i)));
    } else {
      const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement, i));
      columns.emplace_back(std::string(bytes, bytes + sqlite3_column_bytes(statement, i)));
    }
  }
  return Row(std::move(columns));
}

class SqliteConnection final : public Transaction {
 public:
  explicit SqliteConnection(const std::string& path) {
    sqlite3* handle = nullptr;
    const int code =
        sqlite3_open_v2(path.c_str(), &handle, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, nullptr);
    handle_.reset(handle);
    Check(code);
    sqlite3_busy_timeout(handle, kBusyTimeoutMillis);
    Execute("PRAGMA journal_mode = WAL; PRAGMA temp_store = MEMORY");
    // A process killed in mid-commit may have left a change that is visible but not yet on disk.
    // This syncs it. It can fail on a full disk, where the store must still open.
    sqlite3_exec(handle, "PRAGMA wal_checkpoint", nullptr, nullptr, nullptr);
  }

  void Transact(const char* begin, absl::FunctionRef<void(Transaction&)> body) {
    const std::lock_guard lock(mutex_);
    const absl::Cleanup roll_back = [&] {
      if (sqlite3_get_autocommit(handle_.get()) != 0) return;
      sqlite3_exec(handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    };
    CheckFileIsInPlace();
    Execute(begin);
    now_ = absl::Now();
    body(*this);
    Query("COMMIT", {});
  }

  std::vector<Row> Query(const std::string& sql, Parameters parameters) override {
    sqlite3_stmt* statement = Prepare(sql);
    const absl::Cleanup reset = [&] { sqlite3_reset(statement); };
    int number = 0;
    for (const Parameter& parameter : parameters) Bind(statement, ++number, parameter);
    std::vector<Row> rows;
    int code = 0;
    while ((code = sqlite3_step(statement)) == SQLITE_ROW) rows.push_back(ReadSqliteRow(statement));
    if (code != SQLITE_DONE) Check(code);
    return rows;
  }

  absl::Time Now() const override { return now_; }

 private:
  struct Close {
    void operator()(sqlite3* handle) const { sqlite3_close(handle); }
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
  };

  void Check(int code) const {
    if (code != SQLITE_OK) Fail(SqliteError(handle_.get()));
  }

  // SQLite would go on committing to a deleted file, where no restart could find the changes.
  void CheckFileIsInPlace() const {
    int moved = 0;
    sqlite3_file_control(handle_.get(), "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    if (moved != 0) Fail(absl::UnavailableError("the catalogue's file has been moved or deleted"));
  }

  void Execute(const char* sql) {
    Check(sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr));
  }

  sqlite3_stmt* Prepare(const std::string& sql) {
    auto& cached = statements_[sql];
    if (cached == nullptr) {
      sqlite3_stmt* statement = nullptr;
      Check(sqlite3_prepare_v2(handle_.get(), sql.c_str(), -1, &statement, nullptr));
      cached.reset(statement);
    }
    return cached.get();
  }

  void Bind(sqlite3_stmt* statement, int number, const Parameter& parameter) {
    // To SQLite, $2 is a name and not a position.
    const int index = sqlite3_bind_parameter_index(statement, absl::StrCat("$", number).c_str());
    if (const auto* bytes = std::get_if<std::string_view>(&parameter)) {
      const char* data = bytes->empty() ? "" : bytes->data();  // A null pointer would bind NULL.
      Check(sqlite3_bind_blob64(statement, index, data, bytes->size(), SQLITE_STATIC));
    } else {
      Check(sqlite3_bind_int64(statement, index, std::get<int64_t>(parameter)));
    }
  }

  std::mutex mutex_;
  std::unique_ptr<sqlite3, Close> handle_;
  std::map<std::string, std::unique_ptr<sqlite3_stmt, Close>> statements_;
  absl::Time now_;
};

// Readers have a connection of their own, so that they never wait for a writer's fsync.
class SqliteDatabase final : public Database {
 public:
  explicit SqliteDatabase(const std::string& path) : writer_(path), reader_(path) {
    reader_.Transact("BEGIN", [](Transaction& transaction) {
      const std::string verdict = transaction.Query("PRAGMA integrity_check(1)", {}).at(0).Bytes();
      if (verdict != "ok") Fail(absl::DataLossError("the catalogue is damaged: " + verdict));
    });
  }

  void Transact(Access access, absl::FunctionRef<void(Transaction&)> body) override {
    if (access == Access::kRead) {
      reader_.Transact("BEGIN", body);
    } else if (access == Access::kLazyWrite) {
      writer_.Transact("PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE", body);
    } else {
      writer_.Transact("PRAGMA synchronous = FULL; BEGIN IMMEDIATE", body);
    }
  }

 private:
  SqliteConnection writer_;
  SqliteConnection reader_;
};

}  // namespace

std::unique_ptr<Database> ConnectToSqlite(const std::string& path) {
  // SQLite would let everybody read a new file. Its side files copy this one's mode.
  const int created = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (created >= 0) close(created);
  return std::make_unique<SqliteDatabase>(path);
}

}  // namespace negpath::store

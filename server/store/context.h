// What the parts of one open store share.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <utility>

#include "server/store/bulk.h"
#include "server/store/database.h"
#include "server/store/file_system.h"
#include "server/store/store.h"

namespace negpath::store {

struct Context {
  // Returns what `body` returns, once its transaction has committed.
  template <typename Body>
  auto Transact(Access access, const Body& body) {
    using Result = std::invoke_result_t<Body, Transaction&>;
    if constexpr (std::is_void_v<Result>) {
      database->Transact(access, body);
    } else {
      std::optional<Result> result;
      database->Transact(access, [&](Transaction& transaction) { result = body(transaction); });
      return *std::move(result);
    }
  }

  // The same, with a status in place of an exception.
  template <typename Body>
  auto Try(Access access, const Body& body) {
    return Catch([&] { return Transact(access, body); });
  }

  // In microseconds since 1970, as the catalogue holds time.
  int64_t Now(const Transaction& transaction, absl::Duration shift = absl::ZeroDuration()) const {
    return absl::ToUnixMicros((options.clock ? options.clock() : transaction.Now()) + shift);
  }

  StoreOptions options;
  FileSystem real_files;
  std::unique_ptr<File> directory_lock;
  std::unique_ptr<Database> database;
  std::unique_ptr<Bulk> bulk;
  // Saves a transaction once it is known.
  std::atomic<bool> format_raised = false;
};

}  // namespace negpath::store

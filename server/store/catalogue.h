// The catalogue's tables, and what graphs and jobs have in common as rows of them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "server/store/context.h"

namespace negpath::store {

// Creates the tables, or checks that their format is ours. `has_bulk` says that bulk data exists,
// so that a catalogue that has been lost is not mistaken for a new one.
void PrepareCatalogue(Transaction& transaction, bool has_bulk);

// Keeps out the releases that know only format 1.
void RaiseToNewestFormat(Transaction& transaction);

std::string NewId();

// PostgreSQL cannot index long values.
void RequireShort(const char* what, const std::string& name);

// Now, or just after the table's newest row: creation times are unique, and order pages and the
// queue.
int64_t NewCreateTime(const Context& context, Transaction& transaction, const char* table);

// The id that an earlier call with this request id made.
std::optional<std::string> FindRequest(Transaction& transaction, const char* table,
                                       const std::string& tenant, const std::string& request_id);

// The given columns of the row that `key` names in "graphs" or "jobs".
Row SelectOwned(Transaction& transaction, const char* table, const Key& key,
                const std::string& columns);

// The creation time below which the page starts.
int64_t ParsePageToken(const std::string& token);

template <typename Record>
Page<Record> SelectPage(const Context& context, Transaction& transaction, const char* table,
                        const char* columns, Record (*parse)(const Context&, Row),
                        const std::string& tenant, const PageRequest& request) {
  const int64_t size = std::clamp(request.size, 1, 1000);
  std::vector<Row> rows = transaction.Query(
      absl::StrCat("SELECT ", columns, " FROM ", table,
                   " WHERE tenant = $1 AND create_time < $2 ORDER BY create_time DESC LIMIT $3"),
      {tenant, ParsePageToken(request.token), size + 1});
  const bool more = std::ssize(rows) > size;
  if (more) rows.pop_back();
  Page<Record> page;
  for (Row& row : rows) page.records.push_back(parse(context, std::move(row)));
  if (more) page.next_token = absl::StrCat(absl::ToUnixMicros(page.records.back().create_time));
  return page;
}

}  // namespace negpath::store

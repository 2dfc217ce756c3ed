// What the files that implement Store know of each other's rows.
#pragma once

#include <cstdint>
#include <string>

#include "server/store/context.h"
#include "server/store/segments.h"

namespace negpath::store {

// Graphs.

Part RevisionPart(const std::string& graph, int64_t revision);

// The newest revision. FAILED_PRECONDITION while the upload is unfinished.
int64_t NewestRevision(Transaction& transaction, const Key& graph);

std::string SelectSummary(Transaction& transaction, const Key& graph, int64_t revision);

// Checks that a finished revision exists.
void RequireRevision(Transaction& transaction, const Key& graph, int64_t revision);

// Makes `revision.base` + 1 the newest revision.
RevisionRecord InsertRevision(const Context& context, Transaction& transaction,
                              const std::string& graph, const NewRevision& revision,
                              int64_t length);

void EraseGraph(Transaction& transaction, const std::string& id);

// Jobs. One is queued or running exactly while its end_time is 0.

constexpr int64_t Stored(JobState state) { return static_cast<int64_t>(state); }

Part ResultPart(const std::string& job);

// A job whose row is damaged reads as failed with DATA_LOSS, so it blocks no list and no queue.
JobRecord SelectJob(const Context& context, Transaction& transaction, const Key& job);

int64_t CountUnfinishedJobs(Transaction& transaction, JobState state);

struct JobEnd {
  JobState state;
  absl::Status error;
  std::string summary;
  int64_t result_length = 0;
};

void EndJob(const Context& context, Transaction& transaction, const std::string& id,
            const JobEnd& end);

void EraseJob(Transaction& transaction, const std::string& id);

}  // namespace negpath::store

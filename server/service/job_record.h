// A job as the store keeps it, and as clients see it.
//
// In the store, a job's spec is its Job without the output fields, its summary is its Stats, its
// progress is its Progress and its result is a sequence of ResultChunks.
#pragma once

#include "absl/status/statusor.h"
#include "negpath/v1/job.pb.h"
#include "server/store/records.h"

namespace negpath::server {

// Without the output fields, which a client may have echoed.
v1::Job SpecOf(const v1::Job& job);

absl::StatusOr<v1::Job> JobOf(const store::JobRecord& record);

// Why the job failed or was cancelled, with its reason.
absl::Status ErrorOf(const store::JobRecord& job);

}  // namespace negpath::server

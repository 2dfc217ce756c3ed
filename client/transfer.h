// The streaming calls, each of which resumes where a broken stream left off.
#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "client/connection.h"
#include "client/input.h"

namespace negpath {

// Sends `input` as an upload, and makes a graph of it. A failure leaves no upload behind.
absl::StatusOr<v1::Graph> Upload(Connection& connection, Input& input, const CallOptions& call);

// The one-call Solve. It stores nothing, so after a break it asks again for what `sink` still
// lacks. The stats are those of the last call.
absl::StatusOr<Stats> SolveInOneCall(Connection& connection, const v1::SolveRequest& request,
                                     ResultSink& sink, const CallOptions& call);

// Returns the job once it has ended, in whatever state.
absl::StatusOr<v1::Job> AwaitJob(Connection& connection, const std::string& name,
                                 const CallOptions& call);

// The job must have succeeded.
absl::StatusOr<Stats> DownloadResult(Connection& connection, const std::string& job,
                                     ResultSink& sink, const StopToken& stop);

}  // namespace negpath

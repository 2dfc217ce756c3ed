// The commands, and what they share.
#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "client/cli/arguments.h"
#include "client/cli/console.h"
#include "client/remote_client.h"

namespace negpath::cli {

// questions.cc
CommandResult FindPaths(const Arguments& args);
CommandResult FindCycles(const Arguments& args);
CommandResult FindSchedule(const Arguments& args);
CommandResult FindPotential(const Arguments& args);
CommandResult FindDecomposition(const Arguments& args);
CommandResult FindComponents(const Arguments& args);
CommandResult PrintJobResults(RemoteClient& client, const Arguments& args);

// local.cc: the commands that never use a server.
CommandResult Verify(const Arguments& args);
CommandResult PrintGenerated(const Arguments& args);

// resources.cc
CommandResult UploadGraph(RemoteClient& client, const Arguments& args);
CommandResult ListGraphs(RemoteClient& client, const Arguments& args);
CommandResult ShowGraph(const Arguments& args);
CommandResult DeleteGraph(RemoteClient& client, const Arguments& args);
CommandResult ListJobs(RemoteClient& client, const Arguments& args);
CommandResult ShowJob(RemoteClient& client, const Arguments& args);
CommandResult CancelJob(RemoteClient& client, const Arguments& args);
CommandResult DeleteJob(RemoteClient& client, const Arguments& args);

// update.cc
CommandResult UpdateGraph(const Arguments& args);

// connect.cc: reads the files that the flags name.
absl::StatusOr<std::unique_ptr<RemoteClient>> Connect(const ServerArguments& server);
// NOT_FOUND if the graph is a stored one and no server was named.
absl::Status CheckGraphIsInReach(const Arguments& args);

// Runs `work` under --timeout and Ctrl-C, showing its progress, and returns what it returns.
template <typename Work>
auto Await(const Arguments& args, const Work& work) {
  const Wait wait(args.timeout);
  return work(CallOptions{wait.stop(), Wait::Show});
}

}  // namespace negpath::cli

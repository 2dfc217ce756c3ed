// The commands of `graph` and of `job`.
#include <utility>

#include "client/cli/commands.h"
#include "client/cli/syntax.h"
#include "core/base/status_macros.h"

namespace negpath::cli {
namespace {

using RemoteCommand = CommandResult (*)(RemoteClient&, const Arguments&);

// A command that needs a server. `usage` is its example, without the program and the server.
CommandSyntax RemoteSyntax(Arguments& args, std::string name, std::string summary,
                           RemoteCommand command, std::vector<Flag> flags,
                           const std::string& usage) {
  const auto connect_and_run = [command](const Arguments& parsed) -> CommandResult {
    if (parsed.server.address.empty()) return absl::InvalidArgumentError("--server is required");
    NEGPATH_ASSIGN_OR_RETURN(const std::unique_ptr<RemoteClient> client, Connect(parsed.server));
    return command(*client, parsed);
  };
  flags.push_back(TimeoutFlag(args));
  return {std::move(name),
          std::move(summary),
          connect_and_run,
          {{kOwnFlags, std::move(flags)}, ServerFlags(args)},
          {"negpath " + usage + " --server localhost:50051"}};
}

CommandSyntax UploadSyntax(Arguments& args) {
  CommandSyntax upload = RemoteSyntax(
      args, "upload", "Store a file and print graphs/ID", UploadGraph,
      {Operand("FILE", args.graph, "Or - for standard input")}, "graph upload roads.csv");
  upload.groups.push_back(ReadingFlags(args));
  return upload;
}

CommandSyntax ShowSyntax(Arguments& args) {
  return {
      "show",
      "Say how a file was understood, or describe graphs/ID",
      ShowGraph,
      {{kOwnFlags,
        {GraphOperand(args), TableOutputFlag(args), TimeoutFlag(args), RevisionFlag(args)}},
       ReadingFlags(args),
       ServerFlags(args)},
      {"negpath graph show roads.csv", "negpath graph show graphs/ID --server localhost:50051"}};
}

CommandSyntax UpdateSyntax(Arguments& args) {
  UpdateArguments& update = args.update;
  return {"update",
          "Add, remove or reweight edges in one batch",
          UpdateGraph,
          {{kOwnFlags,
            {GraphOperand(args), TableOutputFlag(args), StatsFlag(args), ThreadsFlag(args),
             TimeoutFlag(args)}},
           {"Edits",
            {Texts("--add", "FROM,TO,WEIGHT", update.add, "Add an edge; new names become vertices"),
             Texts("--remove", "EDGE", update.remove, "Remove an edge"),
             Texts("--reweight", "EDGE,WEIGHT", update.reweight, "Change the weight of an edge"),
             Text("--edits", "FILE", update.edits_file, "Edits as CSV: action,edge,from,to,weight"),
             Switch("--refuse-cycle", update.refuse_cycle,
                    "Change nothing if the edits leave a negative cycle"),
             Count<uint64_t>("--base-revision", update.base_revision,
                             "Fail unless the stored graph is still at this revision"),
             Text("--save", "FILE", update.save_file, "Write the edited file here, as CSV")}},
           ReadingFlags(args),
           ServerFlags(args)},
          {"negpath graph update graphs/ID --reweight depot,bridge,1.5 --server localhost:50051",
           "negpath graph update roads.csv --remove 3 --add lake,quarry,4 --save edited.csv"},
          "An EDGE is an edge's id, or FROM,TO. --add, --remove and --reweight may be repeated."};
}

}  // namespace

CommandSyntax GraphSyntax(Arguments& args) {
  const Flag stored = Operand("GRAPH", args.graph, "graphs/ID, as `graph upload` printed it");
  return {.name = "graph",
          .summary = "Describe, edit and store graphs",
          .commands = {UploadSyntax(args),
                       RemoteSyntax(args, "list", "List the stored graphs", ListGraphs,
                                    {TableOutputFlag(args)}, "graph list"),
                       ShowSyntax(args), UpdateSyntax(args),
                       RemoteSyntax(args, "delete", "Delete graphs/ID", DeleteGraph, {stored},
                                    "graph delete graphs/ID")}};
}

CommandSyntax JobSyntax(Arguments& args) {
  const Flag job = Operand("JOB", args.job, "jobs/ID, as --detach printed it");
  return {
      .name = "job",
      .summary = "Jobs on a server, as --detach starts them",
      .commands = {
          RemoteSyntax(args, "list", "List the jobs", ListJobs, {TableOutputFlag(args)},
                       "job list"),
          RemoteSyntax(args, "show", "Describe jobs/ID", ShowJob, {job, TableOutputFlag(args)},
                       "job show jobs/ID"),
          RemoteSyntax(args, "results", "Wait for jobs/ID and print its result", PrintJobResults,
                       {job, ResultOutputFlag(args), StatsFlag(args)}, "job results jobs/ID"),
          RemoteSyntax(args, "cancel", "Stop jobs/ID", CancelJob, {job}, "job cancel jobs/ID"),
          RemoteSyntax(args, "delete", "Delete jobs/ID and its result", DeleteJob, {job},
                       "job delete jobs/ID")}};
}

}  // namespace negpath::cli

// The commands that print an answer.
#include <iostream>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/files.h"
#include "client/cli/printer.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::cli {
namespace {

// A larger graph would hide the answer, and Graphviz takes minutes to lay it out.
constexpr uint64_t kMostDrawn = 1000;

SolveOptions OptionsFor(const Arguments& args, const CallOptions& call) {
  SolveOptions options = args.solve;
  options.stop = call.stop;
  options.on_progress = call.on_progress;
  return options;
}

absl::StatusOr<JobInfo> StartJob(RemoteClient& client, const Arguments& args,
                                 const Request& request) {
  const Wait wait(std::nullopt);  // --timeout is the job's.
  const CallOptions call = {wait.stop(), Wait::Show};
  const SolveOptions options = OptionsFor(args, call);
  const GraphSource source = args.Source();
  if (const auto* stored = std::get_if<StoredGraph>(&source))
    return client.StartJob(*stored, request, options, args.timeout);

  NEGPATH_ASSIGN_OR_RETURN(const GraphInfo graph, client.UploadGraph(source, call));
  absl::StatusOr<JobInfo> job = client.StartJob({graph.name}, request, options, args.timeout);
  if (job.ok() || !client.DeleteGraph(graph.name, call).ok()) {
    Say("the graph is stored as " + graph.name + " until it is deleted");
  }
  return job;
}

CommandResult Conclude(Printer& printer, const Stats& stats, const Arguments& args) {
  NEGPATH_ASSIGN_OR_RETURN(const ExitStatus status, printer.Finish());
  NEGPATH_RETURN_IF_ERROR(SaveStats(stats, args));
  return status;
}

// The graph, if it is small enough to draw. Any fault of the file is left for the question to find.
std::optional<NamedGraph> LoadBackdrop(GraphText text, const StopToken& stop) {
  text.options.limits.max_vertices = kMostDrawn;
  text.options.limits.max_edges = kMostDrawn;
  absl::StatusOr<NamedGraph> graph = LoadGraph(text, /*threads=*/1, stop);
  if (!graph.ok()) return std::nullopt;
  return *std::move(graph);
}

CommandResult AskAndPrint(Client& client, const Arguments& args, const Request& request) {
  const bool draws_file = args.output == OutputFormat::kDot && !args.GraphIsStored();
  std::optional<NamedGraph> backdrop;
  std::optional<Printer> printer;
  const auto ask = [&](const CallOptions& call) -> absl::StatusOr<Stats> {
    GraphSource source = args.Source();
    // A drawing reads the file twice, which a pipe would not allow.
    WholeFile file;
    if (draws_file) {
      NEGPATH_ASSIGN_OR_RETURN(file, ReadWholeFile(source, call.stop));
      source = GraphText{file.content, file.options};
      backdrop = LoadBackdrop({file.content, file.options}, call.stop);
    }
    printer.emplace(args.output, backdrop ? &*backdrop : nullptr);
    return client.Ask(source, request, OptionsFor(args, call), *printer);
  };
  NEGPATH_ASSIGN_OR_RETURN(const Stats stats, Await(args, ask));
  if (draws_file && !backdrop) {
    Say(absl::StrCat("only the answer is drawn: the graph has over ", kMostDrawn,
                     " vertices or edges"));
  }
  return Conclude(*printer, stats, args);
}

CommandResult Pose(const Arguments& args, Request request) {
  NEGPATH_RETURN_IF_ERROR(CheckGraphIsInReach(args));
  // A job's result may later be asked for as JSON.
  request.with_proof = args.output == OutputFormat::kJson || args.detach;
  if (args.server.address.empty()) return AskAndPrint(*InProcessClient(), args, request);
  NEGPATH_ASSIGN_OR_RETURN(const std::unique_ptr<RemoteClient> remote, Connect(args.server));
  if (!args.detach) return AskAndPrint(*remote, args, request);
  NEGPATH_ASSIGN_OR_RETURN(const JobInfo job, StartJob(*remote, args, request));
  std::cout << Printable(job.name) << '\n';
  return kAnswered;
}

}  // namespace

CommandResult FindPaths(const Arguments& args) {
  const PathsArguments& flags = args.paths;
  PathsRequest paths = flags.request;
  const bool names_sources = !paths.sources.empty() || !flags.sources_file.empty();
  if (names_sources == paths.all_pairs) {
    return absl::InvalidArgumentError(
        names_sources ? "--all-pairs takes no --source or --sources"
                      : "--source is required, or else --sources or --all-pairs");
  }
  if ((args.graph == "-") + (flags.sources_file == "-") + (flags.targets_file == "-") > 1) {
    return absl::InvalidArgumentError(
        "only one of GRAPH, --sources and --targets can be standard input");
  }
  NEGPATH_RETURN_IF_ERROR(AppendNames("--sources", flags.sources_file, paths.sources));
  NEGPATH_RETURN_IF_ERROR(AppendNames("--targets", flags.targets_file, paths.targets));
  if (!flags.battery.capacity.empty()) paths.battery = flags.battery;
  return Pose(args, {std::move(paths)});
}

CommandResult FindCycles(const Arguments& args) { return Pose(args, {args.cycles}); }

CommandResult FindSchedule(const Arguments& args) { return Pose(args, {args.schedule}); }

CommandResult FindPotential(const Arguments& args) { return Pose(args, {PotentialQuery{}}); }

CommandResult FindDecomposition(const Arguments& args) { return Pose(args, {args.decomposition}); }

CommandResult FindComponents(const Arguments& args) { return Pose(args, {ComponentsQuery{}}); }

CommandResult PrintJobResults(RemoteClient& client, const Arguments& args) {
  Printer printer(args.output);
  const auto read = [&](const CallOptions& call) {
    return client.StreamJobResult(args.job, printer, call);
  };
  NEGPATH_ASSIGN_OR_RETURN(const Stats stats, Await(args, read));
  return Conclude(printer, stats, args);
}

}  // namespace negpath::cli

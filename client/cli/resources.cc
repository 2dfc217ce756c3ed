// The commands that describe and manage graphs and jobs.
#include <algorithm>
#include <iostream>
#include <span>
#include <utility>
#include <vector>

#include "client/cli/commands.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::cli {
namespace {

// `storage` holds the cell's text.
Cell TimeCell(absl::Time time, std::string& storage) {
  storage = absl::FormatTime("%Y-%m-%dT%H:%M:%SZ", time, absl::UTCTimeZone());
  return Cell::Text(storage);
}

Table GraphTable(std::span<const GraphInfo> graphs) {
  const auto fill = [graphs, created = std::string()](size_t row, std::span<Cell> cells) mutable {
    const GraphInfo& graph = graphs[row];
    cells[0] = Cell::Text(graph.name);
    cells[1] = Cell::Text(graph.display_name);
    cells[2] = Cell::Number(graph.vertex_count);
    cells[3] = Cell::Number(graph.edge_count);
    cells[4] = Cell::Number(graph.revision);
    cells[5] = TimeCell(graph.create_time, created);
  };
  return {
      {"name", "display_name", "vertices", "edges", "revision", "created"}, graphs.size(), fill};
}

Table SizeTable(const GraphInfo& graph) {
  const auto fill = [&graph](size_t /*row*/, std::span<Cell> cells) {
    cells[0] = Cell::Number(graph.vertex_count);
    cells[1] = Cell::Number(graph.edge_count);
  };
  return {{"vertices", "edges"}, 1, fill};
}

// Adds a column for each fact whose name is not taken. Only people get names with spaces.
void AddFacts(const Reading& reading, OutputFormat format, Table& table) {
  const size_t first = table.headings.size();
  std::vector<Cell> values;
  for (const auto& [name, value] : reading.facts) {
    std::string heading = name;
    if (format != OutputFormat::kTable) std::ranges::replace(heading, ' ', '_');
    if (std::ranges::count(table.headings, heading) > 0) continue;
    table.headings.push_back(std::move(heading));
    values.push_back(Cell::Text(value));
  }
  table.fill = [fill = std::move(table.fill), first, values](size_t row, std::span<Cell> cells) {
    fill(row, cells);
    std::ranges::copy(values, cells.begin() + first);
  };
}

void SayWarnings(const Reading& reading) {
  for (const std::string& warning : reading.warnings) Say("warning: " + warning);
}

// A file is read here even if a server was named, which would read it alike.
absl::StatusOr<GraphInfo> Inspect(const Arguments& args, const CallOptions& call) {
  if (args.GraphIsStored()) {
    NEGPATH_ASSIGN_OR_RETURN(const std::unique_ptr<RemoteClient> client, Connect(args.server));
    return client->GetRevision({args.graph, args.revision}, call);
  }
  NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph,
                           LoadGraph(args.Source(), /*threads=*/0, call.stop, call.on_progress));
  return InfoOf(graph);
}

Table JobTable(std::span<const JobInfo> jobs) {
  const auto fill = [jobs, created = std::string(), ended = std::string()](
                        size_t row, std::span<Cell> cells) mutable {
    const JobInfo& job = jobs[row];
    const absl::string_view error = job.error.message();
    cells[0] = Cell::Text(job.name);
    cells[1] = Cell::Text(job.graph);
    cells[2] = Cell::Text(job.question);
    cells[3] = Cell::Text(job.state);
    cells[4] = Cell::Number(job.attempts);
    cells[5] = TimeCell(job.create_time, created);
    cells[6] = job.end_time ? TimeCell(*job.end_time, ended) : Cell();
    cells[7] = job.progress ? Cell::Text(job.progress->phase) : Cell();
    cells[8] = job.error.ok() ? Cell() : Cell::Text({error.data(), error.size()});
  };
  return {{"name", "graph", "question", "state", "attempts", "created", "ended", "phase", "error"},
          jobs.size(),
          fill};
}

ExitStatus PrintList(const Table& table, OutputFormat format) {
  WriteTable(table, format, std::cout);
  if (format == OutputFormat::kJson) std::cout << '\n';
  return kAnswered;
}

}  // namespace

CommandResult UploadGraph(RemoteClient& client, const Arguments& args) {
  const auto upload = [&](const CallOptions& call) {
    return client.UploadGraph(GraphFile{args.graph, args.read}, call);
  };
  NEGPATH_ASSIGN_OR_RETURN(const GraphInfo graph, Await(args, upload));
  SayWarnings(graph.reading);
  std::cout << Printable(graph.name) << '\n';
  return kAnswered;
}

CommandResult ListGraphs(RemoteClient& client, const Arguments& args) {
  const auto list = [&](const CallOptions& call) { return client.ListGraphs(call); };
  NEGPATH_ASSIGN_OR_RETURN(const std::vector<GraphInfo> graphs, Await(args, list));
  return PrintList(GraphTable(graphs), args.output);
}

CommandResult ShowGraph(const Arguments& args) {
  NEGPATH_RETURN_IF_ERROR(CheckGraphIsInReach(args));
  const auto inspect = [&](const CallOptions& call) { return Inspect(args, call); };
  NEGPATH_ASSIGN_OR_RETURN(const GraphInfo graph, Await(args, inspect));
  const bool stored = args.GraphIsStored();
  Table table = stored ? GraphTable({&graph, 1}) : SizeTable(graph);
  // A stored graph's CSV has the columns of `graph list`.
  if (!stored || args.output != OutputFormat::kCsv) AddFacts(graph.reading, args.output, table);
  WriteRecord(table, args.output, std::cout);
  std::cout.flush();
  SayWarnings(graph.reading);
  return kAnswered;
}

CommandResult DeleteGraph(RemoteClient& client, const Arguments& args) {
  const auto remove = [&](const CallOptions& call) { return client.DeleteGraph(args.graph, call); };
  NEGPATH_RETURN_IF_ERROR(Await(args, remove));
  return kAnswered;
}

CommandResult ListJobs(RemoteClient& client, const Arguments& args) {
  const auto list = [&](const CallOptions& call) { return client.ListJobs(call); };
  NEGPATH_ASSIGN_OR_RETURN(const std::vector<JobInfo> jobs, Await(args, list));
  return PrintList(JobTable(jobs), args.output);
}

CommandResult ShowJob(RemoteClient& client, const Arguments& args) {
  const auto get = [&](const CallOptions& call) { return client.GetJob(args.job, call); };
  NEGPATH_ASSIGN_OR_RETURN(const JobInfo job, Await(args, get));
  WriteRecord(JobTable({&job, 1}), args.output, std::cout);
  return kAnswered;
}

CommandResult CancelJob(RemoteClient& client, const Arguments& args) {
  const auto cancel = [&](const CallOptions& call) { return client.CancelJob(args.job, call); };
  NEGPATH_ASSIGN_OR_RETURN(const JobInfo job, Await(args, cancel));
  if (job.state == "succeeded" || job.state == "failed")
    Say(job.name + " had already " + job.state);
  return kAnswered;
}

CommandResult DeleteJob(RemoteClient& client, const Arguments& args) {
  const auto remove = [&](const CallOptions& call) { return client.DeleteJob(args.job, call); };
  NEGPATH_RETURN_IF_ERROR(Await(args, remove));
  return kAnswered;
}

}  // namespace negpath::cli

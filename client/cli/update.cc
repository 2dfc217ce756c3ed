// `negpath graph update`.
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/files.h"
#include "client/cli/printer.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/formats/output/layout.h"
#include "core/formats/text.h"
#include "core/update/edit_text.h"
#include "core/update/editor.h"
#include "core/update/graph_writer.h"

namespace negpath::cli {
namespace {

struct GivenEdits {
  std::vector<Edit> edits;
  // Where the user wrote each.
  std::vector<std::string> places;
};

absl::Status AtPlace(const std::string& place, absl::string_view cause) {
  return absl::InvalidArgumentError(absl::StrCat(place, ": ", cause));
}

// Removals come before additions, so that one command can replace an edge.
absl::StatusOr<GivenEdits> CollectEdits(const UpdateArguments& update) {
  GivenEdits given;
  if (!update.edits_file.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(const WholeFile file, ReadWholeFile(GraphFile{update.edits_file}));
    absl::StatusOr<EditTable> table = ParseEditTable(file.content);
    if (!table.ok()) return AtPlace(file.options.file_name, table.status().message());
    given.edits = std::move(table->edits);
    for (const uint64_t line : table->lines) {
      given.places.push_back(absl::StrCat(file.options.file_name, ": line ", line));
    }
  }
  for (const auto& [flag, action, values] :
       {std::tuple("--remove ", Edit::Action::kRemove, &update.remove),
        std::tuple("--reweight ", Edit::Action::kReweight, &update.reweight),
        std::tuple("--add ", Edit::Action::kAdd, &update.add)}) {
    for (const std::string& value : *values) {
      given.places.push_back(flag + Quote(value));
      absl::StatusOr<Edit> edit = ParseEdit(action, value);
      if (!edit.ok()) return AtPlace(given.places.back(), edit.status().message());
      given.edits.push_back(*std::move(edit));
    }
  }
  if (!given.edits.empty()) return given;
  return absl::InvalidArgumentError(
      "there are no edits; give --add, --remove, --reweight or --edits");
}

// Turns an EditError's number into the user's own flag or line.
absl::Status PlaceError(const absl::Status& error, const GivenEdits& given) {
  const std::string message(error.message());
  const size_t colon = message.find(": ");
  size_t number = 0;
  if (!absl::IsInvalidArgument(error) || !message.starts_with("edit ") ||
      !absl::SimpleAtoi(message.substr(5, colon - 5), &number) ||
      number - 1 >= given.places.size()) {
    return error;
  }
  return AtPlace(given.places[number - 1], message.substr(colon + 2));
}

absl::Status CheckUpdateFlags(const Arguments& args) {
  const UpdateArguments& update = args.update;
  const char* flaw = nullptr;
  if (update.base_revision != 0 && !args.GraphIsStored()) {
    flaw = "--base-revision is for a stored graph; a file has no revisions";
  } else if (!update.save_file.empty() && !args.server.address.empty()) {
    flaw = "--save is for a file that is edited in this process, without --server";
  } else if (update.save_file == "-") {
    flaw = "--save needs a file, as standard output takes the result";
  } else if (update.edits_file == "-" && args.graph == "-") {
    flaw = "the graph and the edits cannot both be standard input";
  }
  return flaw == nullptr ? CheckGraphIsInReach(args) : absl::InvalidArgumentError(flaw);
}

// A regular file is replaced in one step, so that a failure never costs the user the input.
absl::Status SaveGraph(const NamedGraph& graph, const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  const bool direct = fs::exists(old) && !fs::is_regular_file(old);
  const std::string target = fs::is_regular_file(old) ? fs::canonical(path, error).string() : path;
  const std::string draft = direct ? path : absl::StrCat(target, ".", getpid(), ".tmp");
  std::ofstream out(draft);
  if (fs::is_regular_file(old)) fs::permissions(draft, old.permissions(), error);
  const std::vector<std::string> notes = WriteGraphCsv(graph, out);
  out.close();
  if (out && !direct) fs::rename(draft, target, error);
  if (!out || (!direct && error)) {
    if (!direct) fs::remove(draft, error);
    return absl::UnknownError("--save: cannot write " + path);
  }
  for (const std::string& note : notes) Say(absl::StrCat(path, ": ", note));
  return absl::OkStatus();
}

absl::StatusOr<UpdateResult> UpdateInProcess(const Arguments& args, std::span<const Edit> edits,
                                             const CallOptions& call) {
  const Stopwatch watch;
  NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph, LoadGraph(args.Source(), args.solve.threads,
                                                             call.stop, call.on_progress));
  GraphEditor editor(graph);
  const double load_seconds = watch.Seconds();
  NEGPATH_ASSIGN_OR_RETURN(EditOutcome outcome,
                           editor.Apply(edits, {.refuse_negative_cycle = args.update.refuse_cycle,
                                                .threads = args.solve.threads,
                                                .stop = call.stop}));
  outcome.stats.load_seconds = load_seconds;
  if (!outcome.refused && !args.update.save_file.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(const GraphEditor::Snapshot edited, editor.TakeSnapshot(call.stop));
    NEGPATH_RETURN_IF_ERROR(SaveGraph(edited.graph, args.update.save_file));
  }
  GraphInfo info = InfoOf(graph);
  info.vertex_count = editor.shape().vertex_count;
  info.edge_count = editor.shape().edge_count;
  return UpdateResult{std::move(info), std::move(outcome)};
}

absl::StatusOr<UpdateResult> UpdateOnServer(const Arguments& args, std::span<const Edit> edits,
                                            const CallOptions& call) {
  NEGPATH_ASSIGN_OR_RETURN(const std::unique_ptr<RemoteClient> client, Connect(args.server));
  const UpdateOptions options = {.refuse_negative_cycle = args.update.refuse_cycle};
  if (args.GraphIsStored()) {
    return client->UpdateGraph({args.graph, args.update.base_revision}, edits, options, call);
  }
  NEGPATH_ASSIGN_OR_RETURN(const GraphInfo copy, client->UploadGraph(args.Source(), call));
  absl::StatusOr<UpdateResult> result = client->UpdateGraph({copy.name}, edits, options, call);
  const StopToken grace(StopToken::Clock::now() + std::chrono::seconds(5));
  if (!client->DeleteGraph(copy.name, {grace}).ok()) {
    Say(copy.name + " could not be deleted from the server");
  }
  return result;
}

// A file has no name and no revision. Added edges have consecutive ids.
Table UpdateRecord(const UpdateResult& result, bool stored) {
  const std::vector<uint64_t>& added = result.outcome.added_edges;
  Columns row(1);
  row.Prepend("first_added_edge", added.empty() ? Cell() : Cell::Number(added.front()));
  row.Prepend("edges", Cell::Number(result.graph.edge_count));
  row.Prepend("vertices", Cell::Number(result.graph.vertex_count));
  if (stored) {
    row.Prepend("revision", Cell::Number(result.graph.revision));
    row.Prepend("name", Cell::Text(result.graph.name));
  }
  return std::move(row).ToTable();
}

// One object: the record, and with a cycle the members that `verify` reads.
absl::Status PrintUpdateAsJson(const Table& record, const EditOutcome& outcome) {
  std::ostringstream members;
  WriteRecord(record, OutputFormat::kJson, members);
  std::ostringstream cycle;
  if (outcome.cycle_length > 0) {
    const std::unique_ptr<ResultWriter> writer = ResultWriter::For(OutputFormat::kJson, cycle);
    NEGPATH_RETURN_IF_ERROR(writer->Begin({.request = {CyclesRequest{}},
                                           .scale = outcome.shape.scale,
                                           .meaning = outcome.shape.meaning}));
    NEGPATH_RETURN_IF_ERROR(
        writer->Add({.kind = Finding::Kind::kNegativeCycle, .cycle = outcome.cycle}));
    NEGPATH_RETURN_IF_ERROR(writer->Finish());
  } else {
    cycle << "{\"cycle\": []}\n";
  }
  std::cout << members.view().substr(0, members.view().rfind('}'))
            << ", \"refused\": " << (outcome.refused ? "true, " : "false, ")
            << cycle.view().substr(1);
  return absl::OkStatus();
}

// What the rows on standard output leave unsaid.
void SayUpdate(const UpdateResult& result, const Arguments& args) {
  const EditOutcome& outcome = result.outcome;
  const bool stored = args.GraphIsStored();
  if (!stored) {
    for (const std::string& warning : result.graph.reading.warnings) Say("warning: " + warning);
  }
  if (outcome.cycle.size() < outcome.cycle_length) {
    Say(absl::StrCat("these are only the first of the cycle's ", outcome.cycle_length,
                     " edges, as no more fit one reply"));
  }
  if (outcome.refused) return Say("the edits are refused, as they leave a negative cycle");
  if (outcome.cycle_length == 0 && outcome.shape.meaning.rounded) {
    Say(absl::StrCat("weights are rounded up to ", outcome.shape.scale,
                     " decimal places; there is no negative cycle beyond that tolerance"));
  }
  if (stored && outcome.cycle_length > 0) {
    Say(absl::StrCat(result.graph.name, " is now at revision ", result.graph.revision));
  }
  if (!stored && args.update.save_file.empty())
    Say("the file is unchanged; --save keeps the edits");
}

}  // namespace

CommandResult UpdateGraph(const Arguments& args) {
  NEGPATH_RETURN_IF_ERROR(CheckUpdateFlags(args));
  NEGPATH_ASSIGN_OR_RETURN(const GivenEdits given, CollectEdits(args.update));
  const absl::StatusOr<UpdateResult> result = Await(args, [&](const CallOptions& call) {
    return (args.server.address.empty() ? UpdateInProcess : UpdateOnServer)(args, given.edits,
                                                                            call);
  });
  if (!result.ok()) return PlaceError(result.status(), given);

  const EditOutcome& outcome = result->outcome;
  const Table record = UpdateRecord(*result, args.GraphIsStored());
  if (args.output == OutputFormat::kJson) {
    NEGPATH_RETURN_IF_ERROR(PrintUpdateAsJson(record, outcome));
  } else if (outcome.cycle_length == 0) {
    WriteRecord(record, args.output, std::cout);
  } else {
    NEGPATH_RETURN_IF_ERROR(
        PrintCycle(outcome.cycle, outcome.shape.scale, outcome.shape.meaning, args.output)
            .status());
  }
  std::cout.flush();
  SayUpdate(*result, args);
  NEGPATH_RETURN_IF_ERROR(SaveStats(outcome.stats, args));
  return outcome.cycle_length == 0 ? kAnswered : kNegativeCycle;
}

}  // namespace negpath::cli

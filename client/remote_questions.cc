// How a RemoteClient asks: in one call or as a job, and of an inline graph or a stored one.
#include <thread>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "client/connection.h"
#include "client/describe.h"
#include "client/input.h"
#include "client/remote_client.h"
#include "client/transfer.h"
#include "core/ask/ask.h"
#include "core/base/stopwatch.h"
#include "proto/wire/request.h"

namespace negpath {
namespace {

// Sets the fields that a Job and a SolveRequest share.
template <typename Message>
absl::Status SetQuestion(const Request& request, const SolveOptions& options, Message& message) {
  // On the wire this count would mean one.
  const auto* cycles = std::get_if<CyclesRequest>(&request.question);
  if (cycles != nullptr && cycles->count == 0) {
    NEGPATH_RETURN_IF_ERROR(CheckRequest(request, 0, 0, options));
  }
  *message.mutable_question() = wire::ToProto(request);
  *message.mutable_options() = wire::ToProto(options);
  if (message.question().ByteSizeLong() <= wire::kMaxQuestionBytes) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("the sources and targets take over ",
                                                 wire::kMaxQuestionBytes >> 20,
                                                 " MiB; ask a server for fewer at a time"));
}

// A job survives a broken link and a restart, but stores its whole result before any is read.
bool SuitsAJob(const v1::Question& question) {
  return !question.shortest_paths().all_pairs() && question.shortest_paths().sources_size() <= 1 &&
         question.ByteSizeLong() <= wire::kMaxJobQuestionBytes;
}

absl::StatusOr<JobInfo> SubmitJob(Connection& connection, v1::Job job, const StopToken& stop) {
  v1::CreateJobRequest request;
  *request.mutable_job() = std::move(job);
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection.Create(&Connection::Stub::CreateJob, request, stop));
  return Describe(response.job());
}

// Calls `on_success` between the job's end and the download.
absl::StatusOr<Stats> AwaitResult(Connection& connection, const std::string& name, ResultSink& sink,
                                  const CallOptions& call,
                                  const std::function<void()>& on_success) {
  NEGPATH_ASSIGN_OR_RETURN(const v1::Job job, AwaitJob(connection, name, call));
  NEGPATH_RETURN_IF_ERROR(Describe(job).error);
  on_success();
  if (call.on_progress) call.on_progress({.phase = "downloading"});
  return DownloadResult(connection, name, sink, call.stop);
}

// `request` names a stored graph. May call `on_graph_done` once that is needed no longer.
absl::StatusOr<Stats> AskOfStored(Connection& connection, v1::SolveRequest request,
                                  ResultSink& sink, const CallOptions& call,
                                  const std::function<void()>& on_graph_done) {
  if (!SuitsAJob(request.question())) {
    // A call that starts again must find the graph as it was.
    auto get = Connection::Naming<v1::GetGraphRequest>(request.graph());
    get.set_revision(request.revision());
    NEGPATH_ASSIGN_OR_RETURN(const auto found,
                             connection.Call(&Connection::Stub::GetGraph, get, call.stop));
    request.set_revision(found.graph().revision());
    return SolveInOneCall(connection, request, sink, call);
  }
  v1::Job spec;
  spec.set_graph(request.graph());
  spec.set_revision(request.revision());
  *spec.mutable_question() = request.question();
  *spec.mutable_options() = request.options();
  NEGPATH_ASSIGN_OR_RETURN(const JobInfo job, SubmitJob(connection, std::move(spec), call.stop));
  absl::StatusOr<Stats> stats = AwaitResult(connection, job.name, sink, call, on_graph_done);
  connection.CleanUp(&Connection::Stub::DeleteJob, job.name);
  return stats;
}

absl::StatusOr<Stats> UploadAndAsk(Connection& connection, Input& input, v1::SolveRequest request,
                                   ResultSink& sink, const CallOptions& call) {
  const Stopwatch watch;
  NEGPATH_ASSIGN_OR_RETURN(const v1::Graph uploaded, Upload(connection, input, call));
  const double upload_seconds = watch.Seconds();
  // Deleting a large graph takes as long as the download, and a finished job no longer needs it.
  const auto remove_graph = [&] {
    connection.CleanUp(&Connection::Stub::DeleteGraph, uploaded.name());
  };
  std::jthread removal;
  request.set_graph(uploaded.name());
  absl::StatusOr<Stats> stats = AskOfStored(connection, std::move(request), sink, call,
                                            [&] { removal = std::jthread(remove_graph); });
  if (!removal.joinable()) remove_graph();
  if (stats.ok()) stats->load_seconds += upload_seconds;
  return stats;
}

}  // namespace

absl::StatusOr<Stats> RemoteClient::Ask(const GraphSource& graph, const Request& request,
                                        const SolveOptions& options, ResultSink& sink) {
  const CallOptions call{options.stop, options.on_progress};
  v1::SolveRequest message;
  NEGPATH_RETURN_IF_ERROR(SetQuestion(request, options, message));
  if (const auto* stored = std::get_if<StoredGraph>(&graph)) {
    message.set_graph(Printable(stored->name));
    message.set_revision(stored->revision);
    return AskOfStored(*connection_, std::move(message), sink, call, [] {});
  }
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(graph, Input::Passes::kMany));
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view first_block, input.Read(0, options.stop));
  if (first_block.size() == Input::kBlockBytes) {
    return UploadAndAsk(*connection_, input, std::move(message), sink, call);
  }
  v1::InlineFile& file = *message.mutable_inline_graph()->mutable_file();
  *file.mutable_options() = wire::ToProto(input.options());
  file.set_data(std::string(first_block));
  return SolveInOneCall(*connection_, message, sink, call);
}

absl::StatusOr<Report> RemoteClient::Solve(const GraphSource& graph, const Query& query,
                                           const SolveOptions& options) {
  return SolveByAsking(graph, query, options);
}

absl::StatusOr<JobInfo> RemoteClient::StartJob(const StoredGraph& graph, const Request& request,
                                               const SolveOptions& options,
                                               std::optional<absl::Duration> timeout) {
  v1::Job job;
  job.set_graph(Printable(graph.name));
  job.set_revision(graph.revision);
  NEGPATH_RETURN_IF_ERROR(SetQuestion(request, options, job));
  if (timeout) *job.mutable_timeout() = wire::ToProto(*timeout);
  return SubmitJob(*connection_, std::move(job), options.stop);
}

absl::StatusOr<JobInfo> RemoteClient::CreateJob(const StoredGraph& graph, const Query& query,
                                                const SolveOptions& options,
                                                std::optional<absl::Duration> timeout) {
  return StartJob(graph, ToRequest(query), options, timeout);
}

absl::StatusOr<Stats> RemoteClient::StreamJobResult(const std::string& name, ResultSink& sink,
                                                    const CallOptions& call) {
  return AwaitResult(*connection_, name, sink, call, [] {});
}

absl::StatusOr<Report> RemoteClient::ReadJobResult(const std::string& name,
                                                   const CallOptions& call) {
  Result result;
  NEGPATH_ASSIGN_OR_RETURN(Stats stats, StreamJobResult(name, result, call));
  return ToReport(std::move(result), std::move(stats));
}

}  // namespace negpath

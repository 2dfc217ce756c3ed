#include "client/remote_client.h"

#include <chrono>
#include <thread>
#include <utility>

#include "client/connection.h"
#include "client/input.h"
#include "client/transfer.h"
#include "proto/wire/request.h"
#include "proto/wire/stats.h"

namespace negpath {

std::optional<Query> AsQuery(const Request& request);

namespace {

using Stub = Connection::Stub;

GraphInfo Describe(const v1::Graph& graph) {
  return {.name = graph.name(),
          .display_name = graph.display_name(),
          .revision = graph.revision(),
          .vertex_count = graph.shape().vertex_count(),
          .edge_count = graph.shape().edge_count(),
          .create_time = wire::FromProto(graph.create_time())};
}

JobInfo Describe(const v1::Job& job) {
  const auto* kind = v1::Question::descriptor()->FindFieldByNumber(job.question().kind_case());
  std::string_view state = v1::Job::State_Name(job.state());
  TakePrefix(state, "STATE_");
  JobInfo info = {
      .name = job.name(),
      .graph = job.graph(),
      .question = kind != nullptr ? kind->name() : "",
      .state = Lowercase(state),
      .attempts = job.attempts(),
      .error = {static_cast<absl::StatusCode>(job.error().code()), job.error().message()},
      .create_time = wire::FromProto(job.create_time())};
  if (job.has_progress()) info.progress = wire::FromProto(job.progress());
  if (job.has_stats()) info.stats = wire::FromProto(job.stats());
  if (job.has_end_time()) info.end_time = wire::FromProto(job.end_time());
  return info;
}

template <typename Info, typename Request, typename Response, typename Items>
absl::StatusOr<std::vector<Info>> ListAll(Connection& connection,
                                          Connection::Method<Request, Response> method, Items items,
                                          const StopToken& stop) {
  std::vector<Info> all;
  Request request;
  do {
    NEGPATH_ASSIGN_OR_RETURN(const Response page, connection.Call(method, request, stop));
    for (const auto& item : items(page)) all.push_back(Describe(item));
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return all;
}

template <typename Message>
void SetQuestion(const Query& query, const SolveOptions& options, Message& message) {
  *message.mutable_question() = wire::ToProto(query);
  *message.mutable_options() = wire::ToProto(options);
}

// Calls `on_success` between the job's end and the download.
absl::StatusOr<Report> AwaitResult(Connection& connection, const std::string& name,
                                   const CallOptions& call,
                                   const std::function<void()>& on_success) {
  NEGPATH_ASSIGN_OR_RETURN(const v1::Job job, AwaitJob(connection, name, call));
  NEGPATH_RETURN_IF_ERROR(Describe(job).error);
  on_success();
  if (call.on_progress) call.on_progress({.phase = "downloading"});
  return DownloadResult(connection, name, call.stop);
}

}  // namespace

absl::StatusOr<std::unique_ptr<RemoteClient>> RemoteClient::Connect(ConnectOptions options) {
  NEGPATH_ASSIGN_OR_RETURN(std::unique_ptr<Connection> connection,
                           Connection::Open(std::move(options)));
  return std::unique_ptr<RemoteClient>(new RemoteClient(std::move(connection)));
}

RemoteClient::RemoteClient(std::unique_ptr<Connection> connection)
    : connection_(std::move(connection)) {}

RemoteClient::~RemoteClient() = default;

absl::StatusOr<Report> RemoteClient::Solve(const GraphSource& graph, const Query& query,
                                           const SolveOptions& options) {
  if (const auto* stored = std::get_if<StoredGraph>(&graph)) {
    return SolveAsJob(*stored, query, options, [] {});
  }

  const auto start = std::chrono::steady_clock::now();
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(graph, Input::Passes::kMany));
  NEGPATH_ASSIGN_OR_RETURN(const std::string_view first_block, input.Read(0, options.stop));
  if (first_block.size() < Input::kBlockBytes) {
    v1::SolveRequest request;
    SetQuestion(query, options, request);
    v1::InlineFile& file = *request.mutable_inline_graph()->mutable_file();
    *file.mutable_options() = wire::ToProto(input.options());
    file.set_data(std::string(first_block));
    if (options.on_progress) options.on_progress({.phase = "solving"});
    return SolveInOneCall(*connection_, request, options.stop);
  }

  NEGPATH_ASSIGN_OR_RETURN(const v1::Graph uploaded,
                           Upload(*connection_, input, {options.stop, options.on_progress}));
  const std::chrono::duration<double> upload_time = std::chrono::steady_clock::now() - start;
  // Deleting a large graph takes as long as the download, and a finished job no longer needs it.
  const auto remove_graph = [&] { connection_->CleanUp(&Stub::DeleteGraph, uploaded.name()); };
  std::jthread removal;
  absl::StatusOr<Report> report =
      SolveAsJob({uploaded.name()}, query, options, [&] { removal = std::jthread(remove_graph); });
  if (!removal.joinable()) remove_graph();
  if (report.ok()) report->stats.load_seconds += upload_time.count();
  return report;
}

absl::StatusOr<Report> RemoteClient::SolveAsJob(const StoredGraph& graph, const Query& query,
                                                const SolveOptions& options,
                                                const std::function<void()>& on_success) {
  NEGPATH_ASSIGN_OR_RETURN(const JobInfo job, CreateJob(graph, query, options));
  absl::StatusOr<Report> report =
      AwaitResult(*connection_, job.name, {options.stop, options.on_progress}, on_success);
  connection_->CleanUp(&Stub::DeleteJob, job.name);
  return report;
}

absl::StatusOr<GraphInfo> RemoteClient::UploadGraph(const GraphSource& file,
                                                    const CallOptions& call) {
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(file, Input::Passes::kMany));
  NEGPATH_ASSIGN_OR_RETURN(const v1::Graph graph, Upload(*connection_, input, call));
  return Describe(graph);
}

absl::StatusOr<GraphInfo> RemoteClient::GetGraph(const std::string& name, const CallOptions& call) {
  const auto request = Connection::Naming<v1::GetGraphRequest>(name);
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection_->Call(&Stub::GetGraph, request, call.stop));
  return Describe(response.graph());
}

absl::StatusOr<std::vector<GraphInfo>> RemoteClient::ListGraphs(const CallOptions& call) {
  const auto graphs = [](const v1::ListGraphsResponse& page) { return page.graphs(); };
  return ListAll<GraphInfo>(*connection_, &Stub::ListGraphs, graphs, call.stop);
}

absl::Status RemoteClient::DeleteGraph(const std::string& name, const CallOptions& call) {
  return connection_->Delete(&Stub::DeleteGraph, name, call.stop);
}

absl::StatusOr<JobInfo> RemoteClient::CreateJob(const StoredGraph& graph, const Query& query,
                                                const SolveOptions& options,
                                                std::optional<absl::Duration> timeout) {
  v1::CreateJobRequest request;
  v1::Job& job = *request.mutable_job();
  job.set_graph(Printable(graph.name));
  SetQuestion(query, options, job);
  if (timeout) *job.mutable_timeout() = wire::ToProto(*timeout);
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection_->Create(&Stub::CreateJob, request, options.stop));
  return Describe(response.job());
}

absl::StatusOr<JobInfo> RemoteClient::StartJob(const StoredGraph& graph, const Request& request,
                                               const SolveOptions& options,
                                               std::optional<absl::Duration> timeout) {
  const std::optional<Query> query = AsQuery(request);
  if (!query) return absl::UnimplementedError("this client sends only what a Query can ask");
  return CreateJob(graph, *query, options, timeout);
}

absl::StatusOr<Stats> RemoteClient::StreamJobResult(const std::string& name, ResultSink& sink,
                                                    const CallOptions& call) {
  NEGPATH_ASSIGN_OR_RETURN(Report report, ReadJobResult(name, call));
  Stats stats = report.stats;
  Result result = ToResult(std::move(report));
  NEGPATH_RETURN_IF_ERROR(sink.Begin(result.header));
  NEGPATH_RETURN_IF_ERROR(sink.Add(std::move(result.findings.front())));
  return stats;
}

absl::StatusOr<JobInfo> RemoteClient::GetJob(const std::string& name, const CallOptions& call) {
  const auto request = Connection::Naming<v1::GetJobRequest>(name);
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection_->Call(&Stub::GetJob, request, call.stop));
  return Describe(response.job());
}

absl::StatusOr<std::vector<JobInfo>> RemoteClient::ListJobs(const CallOptions& call) {
  const auto jobs = [](const v1::ListJobsResponse& page) { return page.jobs(); };
  return ListAll<JobInfo>(*connection_, &Stub::ListJobs, jobs, call.stop);
}

absl::StatusOr<Report> RemoteClient::ReadJobResult(const std::string& name,
                                                   const CallOptions& call) {
  return AwaitResult(*connection_, name, call, [] {});
}

absl::StatusOr<JobInfo> RemoteClient::CancelJob(const std::string& name, const CallOptions& call) {
  const auto request = Connection::Naming<v1::CancelJobRequest>(name);
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection_->Call(&Stub::CancelJob, request, call.stop));
  return Describe(response.job());
}

absl::Status RemoteClient::DeleteJob(const std::string& name, const CallOptions& call) {
  return connection_->Delete(&Stub::DeleteJob, name, call.stop);
}

}  // namespace negpath

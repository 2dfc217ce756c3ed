#include "client/remote_client.h"

#include <utility>

#include "client/connection.h"
#include "client/describe.h"
#include "client/input.h"
#include "client/transfer.h"

namespace negpath {

namespace {

using Stub = Connection::Stub;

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

}  // namespace

absl::StatusOr<std::unique_ptr<RemoteClient>> RemoteClient::Connect(ConnectOptions options) {
  NEGPATH_ASSIGN_OR_RETURN(std::unique_ptr<Connection> connection,
                           Connection::Open(std::move(options)));
  return std::unique_ptr<RemoteClient>(new RemoteClient(std::move(connection)));
}

RemoteClient::RemoteClient(std::unique_ptr<Connection> connection)
    : connection_(std::move(connection)) {}

RemoteClient::~RemoteClient() = default;

absl::StatusOr<GraphInfo> RemoteClient::UploadGraph(const GraphSource& file,
                                                    const CallOptions& call) {
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(file, Input::Passes::kMany));
  NEGPATH_ASSIGN_OR_RETURN(const v1::Graph graph, Upload(*connection_, input, call));
  return Describe(graph);
}

absl::StatusOr<GraphInfo> RemoteClient::GetGraph(const std::string& name, const CallOptions& call) {
  return GetRevision({name}, call);
}

absl::StatusOr<GraphInfo> RemoteClient::GetRevision(const StoredGraph& graph,
                                                    const CallOptions& call) {
  auto request = Connection::Naming<v1::GetGraphRequest>(graph.name);
  request.set_revision(graph.revision);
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

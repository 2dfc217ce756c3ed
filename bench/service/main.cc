// Times one question in this process and through a server, in turn, and prints the seconds of every
// run as JSON. The two answers must agree each time.
//
//   cached   the Solve call on a stored graph, against the engine on a loaded one; and a health
//   call whole    upload, solve and download, against reading the file and solving here
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/remote_client.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/engine/engine.h"
#include "google/protobuf/empty.pb.h"
#include "grpcpp/create_channel.h"
#include "grpcpp/generic/generic_stub.h"
#include "negpath/v1/service.grpc.pb.h"
#include "proto/wire/request.h"
#include "proto/wire/result.h"
#include "proto/wire/status.h"

namespace negpath {
namespace {

struct Trial {
  std::string server;
  GraphFile file;
  int rounds = 0;
  SolveOptions options;
  Query query = ShortestPathsQuery{"1"};
  std::map<std::string, std::vector<double>> seconds;

  auto Time(const std::string& name, const auto& work) {
    const Stopwatch watch;
    auto result = work();
    seconds[name].push_back(watch.Seconds());
    return result;
  }
};

absl::Status CheckAgreement(const ShortestPathTree* local, const Report& remote) {
  const auto* report = std::get_if<TreeReport>(&remote.outcome);
  if (local != nullptr && report != nullptr && local->distance == report->tree.distance) {
    return absl::OkStatus();
  }
  return absl::InternalError("the server's distances are not those found in process");
}

// Debian ships no stub for the health service, but its empty request is just an empty message.
class HealthStub {
 public:
  explicit HealthStub(const std::shared_ptr<grpc::Channel>& channel) : stub_(channel) {}

  absl::Status Check() {
    grpc::ClientContext context;
    Empty response;
    grpc::Status status;
    const auto call =
        stub_.PrepareUnaryCall(&context, "/grpc.health.v1.Health/Check", Empty(), &queue_);
    call->StartCall();
    call->Finish(&response, &status, this);
    void* tag = nullptr;
    bool ok = false;
    queue_.Next(&tag, &ok);
    return wire::FromGrpc(status);
  }

 private:
  using Empty = google::protobuf::Empty;

  grpc::TemplatedGenericStub<Empty, Empty> stub_;
  grpc::CompletionQueue queue_;
};

absl::StatusOr<Report> CallSolve(v1::NegpathService::Stub& stub, const v1::SolveRequest& request) {
  grpc::ClientContext context;
  const auto stream = stub.Solve(&context, request);
  wire::ReportAssembler assembler;
  for (v1::SolveResponse response; stream->Read(&response);) {
    NEGPATH_RETURN_IF_ERROR(assembler.Add(response.chunk()));
  }
  NEGPATH_RETURN_IF_ERROR(wire::FromGrpc(stream->Finish()));
  return std::move(assembler).Finish();
}

absl::Status TimeCached(Trial& trial, RemoteClient& client) {
  NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph, LoadGraph(trial.file));
  NEGPATH_ASSIGN_OR_RETURN(const Question question, Resolve(trial.query, graph.names, graph.scale));
  NEGPATH_ASSIGN_OR_RETURN(const GraphInfo stored, client.UploadGraph(trial.file));
  v1::SolveRequest request;
  request.set_graph(stored.name);
  *request.mutable_question() = wire::ToProto(trial.query);
  *request.mutable_options() = wire::ToProto(trial.options);
  const auto channel = grpc::CreateChannel(trial.server, grpc::InsecureChannelCredentials());
  v1::NegpathService::Stub stub(channel);
  HealthStub health(channel);
  // Opens the link and fills the cache.
  NEGPATH_RETURN_IF_ERROR(CallSolve(stub, request).status());

  const auto here = [&] { return Solve(graph.graph, question, trial.options); };
  const auto there = [&] { return CallSolve(stub, request); };
  for (int round = 0; round < trial.rounds; ++round) {
    NEGPATH_ASSIGN_OR_RETURN(const Solution local, trial.Time("local", here));
    NEGPATH_RETURN_IF_ERROR(trial.Time("health", [&] { return health.Check(); }));
    NEGPATH_ASSIGN_OR_RETURN(const Report remote, trial.Time("remote", there));
    NEGPATH_RETURN_IF_ERROR(CheckAgreement(std::get_if<ShortestPathTree>(&local.answer), remote));
  }
  return absl::OkStatus();
}

absl::Status TimeWhole(Trial& trial, RemoteClient& client) {
  const auto here = [&] {
    return InProcessClient()->Solve(trial.file, trial.query, trial.options);
  };
  const auto there = [&] { return client.Solve(trial.file, trial.query, trial.options); };
  for (int round = 0; round < trial.rounds; ++round) {
    NEGPATH_ASSIGN_OR_RETURN(const Report local, trial.Time("local", here));
    NEGPATH_ASSIGN_OR_RETURN(const Report remote, trial.Time("remote", there));
    const auto* report = std::get_if<TreeReport>(&local.outcome);
    NEGPATH_RETURN_IF_ERROR(CheckAgreement(report == nullptr ? nullptr : &report->tree, remote));
  }
  return absl::OkStatus();
}

absl::Status Measure(const std::vector<std::string>& words) {
  Trial trial;
  if (words.size() != 5 || (words[0] != "cached" && words[0] != "whole") ||
      !absl::SimpleAtoi(words[3], &trial.rounds) ||
      !absl::SimpleAtoi(words[4], &trial.options.threads)) {
    return absl::InvalidArgumentError(
        "usage: negpath_measure_service cached|whole SERVER DIMACS_FILE ROUNDS THREADS");
  }
  trial.server = words[1];
  trial.file.path = words[2];
  NEGPATH_ASSIGN_OR_RETURN(const auto client, RemoteClient::Connect({.server = trial.server}));
  NEGPATH_RETURN_IF_ERROR((words[0] == "cached" ? TimeCached : TimeWhole)(trial, *client));
  const auto member = [](std::string* json, const auto& runs) {
    absl::StrAppend(json, "\"", runs.first, "\":[", absl::StrJoin(runs.second, ","), "]");
  };
  std::cout << "{" << absl::StrJoin(trial.seconds, ",", member) << "}\n";
  return absl::OkStatus();
}

}  // namespace
}  // namespace negpath

int main(int argc, char** argv) {
  const absl::Status status = negpath::Measure({argv + 1, argv + argc});
  if (!status.ok()) std::cerr << "negpath_measure_service: " << status.message() << "\n";
  return status.ok() ? 0 : 1;
}

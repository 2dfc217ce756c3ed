#include "server/rpc/handlers.h"

#include <string>
#include <utility>

#include "core/base/status_macros.h"
#include "negpath/v1/service.grpc.pb.h"
#include "proto/wire/request.h"
#include "server/rpc/calls.h"
#include "server/service/graphs.h"
#include "server/service/jobs.h"
#include "server/service/solver.h"
#include "server/service/updates.h"
#include "server/service/uploads.h"

namespace negpath::server {
namespace {

template <typename Message>
absl::Status Fill(Message* field, absl::StatusOr<Message> value) {
  NEGPATH_ASSIGN_OR_RETURN(*field, std::move(value));
  return absl::OkStatus();
}

template <typename Response>
absl::Status Send(Call& call, grpc::ServerWriter<Response>& writer, const Response& response,
                  const grpc::WriteOptions& options = {}) {
  if (call.AwaitClient([&] { return writer.Write(response, options); })) return absl::OkStatus();
  return absl::CancelledError("the client has gone");
}

// Sends a serialised ResultChunk. As an unknown field it is neither parsed nor measured again.
template <typename Response>
absl::Status SendChunk(Call& call, grpc::ServerWriter<Response>& writer, std::string chunk,
                       bool whole_result = false) {
  // A last message leaves in one packet with the status, but after the handler has returned, where
  // nothing watches for a stall. So only one that fits a new stream's window is marked as last.
  constexpr size_t kLeastWindowBytes = 60'000;
  grpc::WriteOptions options;
  if (whole_result && chunk.size() < kLeastWindowBytes) options.set_last_message();
  Response response;
  google::protobuf::UnknownFieldSet& fields =
      *Response::GetReflection()->MutableUnknownFields(&response);
  std::string& field = *fields.AddLengthDelimited(Response::kChunkFieldNumber);
  field = std::move(chunk);
  return Send(call, writer, response, options);
}

class Handlers final : public v1::NegpathService::Service {
 public:
  using Context = grpc::ServerContext;

  Handlers(Calls& calls, Graphs& graphs, Uploads& uploads, Updates& updates, Solver& solver,
           Jobs& jobs)
      : calls_(calls),
        graphs_(graphs),
        uploads_(uploads),
        updates_(updates),
        solver_(solver),
        jobs_(jobs) {}

  grpc::Status Solve(Context* context, const v1::SolveRequest* request,
                     grpc::ServerWriter<v1::SolveResponse>* writer) override {
    return Stream(context, *request, [&](Call& call) {
      return solver_.AnswerCall(call.tenant(), *request, call.stop(), [&](v1::ResultChunk& chunk) {
        return SendChunk(call, *writer, chunk.SerializeAsString(),
                         chunk.has_header() && chunk.has_stats());
      });
    });
  }

  grpc::Status CreateUpload(Context* context, const v1::CreateUploadRequest* request,
                            v1::CreateUploadResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_upload(), uploads_.Create(call.tenant(), *request));
    });
  }

  grpc::Status WriteUpload(Context* context, grpc::ServerReader<v1::WriteUploadRequest>* reader,
                           v1::WriteUploadResponse* response) override {
    return calls_.Run(*context, Calls::kStream, [&](Call& call) {
      const auto next = [&](v1::WriteUploadRequest& piece) {
        return call.AwaitClient([&] { return reader->Read(&piece); });
      };
      NEGPATH_RETURN_IF_ERROR(
          Fill(response->mutable_upload(), uploads_.Write(call.tenant(), next, call.stop())));
      return call.stop().status();
    });
  }

  grpc::Status GetUpload(Context* context, const v1::GetUploadRequest* request,
                         v1::GetUploadResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_upload(), uploads_.Get(call.tenant(), request->name()));
    });
  }

  grpc::Status DeleteUpload(Context* context, const v1::DeleteUploadRequest* request,
                            v1::DeleteUploadResponse* /*response*/) override {
    return Unary(context, *request,
                 [&](Call& call) { return uploads_.Delete(call.tenant(), request->name()); });
  }

  grpc::Status CreateGraph(Context* context, const v1::CreateGraphRequest* request,
                           v1::CreateGraphResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_graph(),
                  uploads_.CreateGraph(call.tenant(), *request, call.stop()));
    });
  }

  grpc::Status GetGraph(Context* context, const v1::GetGraphRequest* request,
                        v1::GetGraphResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      const auto graph = graphs_.Find(call.tenant(), request->name(), request->revision());
      if (graph.ok()) *response->mutable_graph() = graph->resource;
      return graph.status();
    });
  }

  grpc::Status ListGraphs(Context* context, const v1::ListGraphsRequest* request,
                          v1::ListGraphsResponse* response) override {
    return Unary(context, *request,
                 [&](Call& call) { return Fill(response, graphs_.List(call.tenant(), *request)); });
  }

  grpc::Status UpdateGraph(Context* context, const v1::UpdateGraphRequest* request,
                           v1::UpdateGraphResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response, updates_.Update(call.tenant(), *request, call.stop()));
    });
  }

  grpc::Status DeleteGraph(Context* context, const v1::DeleteGraphRequest* request,
                           v1::DeleteGraphResponse* /*response*/) override {
    return Unary(context, *request,
                 [&](Call& call) { return graphs_.Delete(call.tenant(), request->name()); });
  }

  grpc::Status CreateJob(Context* context, const v1::CreateJobRequest* request,
                         v1::CreateJobResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_job(), jobs_.Create(call.tenant(), *request));
    });
  }

  grpc::Status GetJob(Context* context, const v1::GetJobRequest* request,
                      v1::GetJobResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_job(), jobs_.Get(call.tenant(), request->name()));
    });
  }

  grpc::Status ListJobs(Context* context, const v1::ListJobsRequest* request,
                        v1::ListJobsResponse* response) override {
    return Unary(context, *request,
                 [&](Call& call) { return Fill(response, jobs_.List(call.tenant(), *request)); });
  }

  grpc::Status WatchJob(Context* context, const v1::WatchJobRequest* request,
                        grpc::ServerWriter<v1::WatchJobResponse>* writer) override {
    return Stream(context, *request, [&](Call& call) {
      return jobs_.Watch(call.tenant(), request->name(), call.stop(), [&](v1::Job job) {
        v1::WatchJobResponse response;
        *response.mutable_job() = std::move(job);
        return Send(call, *writer, response);
      });
    });
  }

  grpc::Status ReadJobResult(Context* context, const v1::ReadJobResultRequest* request,
                             grpc::ServerWriter<v1::ReadJobResultResponse>* writer) override {
    return Stream(context, *request, [&](Call& call) {
      return jobs_.ReadResult(call.tenant(), *request, call.stop(), [&](std::string chunk) {
        return SendChunk(call, *writer, std::move(chunk));
      });
    });
  }

  grpc::Status CancelJob(Context* context, const v1::CancelJobRequest* request,
                         v1::CancelJobResponse* response) override {
    return Unary(context, *request, [&](Call& call) {
      return Fill(response->mutable_job(), jobs_.Cancel(call.tenant(), request->name()));
    });
  }

  grpc::Status DeleteJob(Context* context, const v1::DeleteJobRequest* request,
                         v1::DeleteJobResponse* /*response*/) override {
    return Unary(context, *request,
                 [&](Call& call) { return jobs_.Delete(call.tenant(), request->name()); });
  }

 private:
  using Request = google::protobuf::Message;
  using Handler = std::function<absl::Status(Call&)>;

  grpc::Status Unary(Context* context, const Request& request, const Handler& handle) {
    return Checked(*context, Calls::kUnary, request, handle);
  }

  grpc::Status Stream(Context* context, const Request& request, const Handler& handle) {
    return Checked(*context, Calls::kStream, request, handle);
  }

  grpc::Status Checked(Context& context, Calls::Kind kind, const Request& request,
                       const Handler& handle) {
    return calls_.Run(context, kind, [&](Call& call) {
      NEGPATH_RETURN_IF_ERROR(wire::CheckSupported(request));
      return handle(call);
    });
  }

  Calls& calls_;
  Graphs& graphs_;
  Uploads& uploads_;
  Updates& updates_;
  Solver& solver_;
  Jobs& jobs_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeHandlers(Calls& calls, Graphs& graphs, Uploads& uploads,
                                            Updates& updates, Solver& solver, Jobs& jobs) {
  return std::make_unique<Handlers>(calls, graphs, uploads, updates, solver, jobs);
}

}  // namespace negpath::server

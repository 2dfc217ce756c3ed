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

template <typename Request, typename Response>
using Single = grpc::ServerUnaryStreamer<Request, Response>;
template <typename Request, typename Response>
using Split = grpc::ServerSplitStreamer<Request, Response>;

template <typename Reader, typename Request>
absl::Status Receive(Call& call, Reader& reader, Request& request) {
  if (call.AwaitClient([&] { return reader.Read(&request); })) return wire::CheckSupported(request);
  NEGPATH_RETURN_IF_ERROR(call.stop().status());
  return absl::InvalidArgumentError("the call has no readable " + request.GetTypeName());
}

template <typename Writer, typename Response>
absl::Status Send(Call& call, Writer& writer, const Response& response,
                  const grpc::WriteOptions& options = {}) {
  if (call.AwaitClient([&] { return writer.Write(response, options); })) return absl::OkStatus();
  return absl::CancelledError("the client has gone");
}

// Sends a serialised ResultChunk. As an unknown field it is neither parsed nor measured again.
template <typename Request, typename Response>
absl::Status SendChunk(Call& call, Split<Request, Response>& writer, std::string chunk,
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

// Each method is in gRPC's streamed form, where the handler reads the request. Decoding can take
// forty times a message's size, so it must wait until the call has been admitted.
class Handlers final : public v1::NegpathService::StreamedService {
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

  grpc::Status StreamedSolve(Context* context,
                             Split<v1::SolveRequest, v1::SolveResponse>* stream) override {
    return Stream(context, stream, [&](Call& call, const auto& request) {
      return solver_.AnswerCall(call.tenant(), request, call.stop(), [&](v1::ResultChunk& chunk) {
        return SendChunk(call, *stream, chunk.SerializeAsString(),
                         chunk.has_header() && chunk.has_stats());
      });
    });
  }

  grpc::Status StreamedCreateUpload(
      Context* context,
      Single<v1::CreateUploadRequest, v1::CreateUploadResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_upload(), uploads_.Create(call.tenant(), request));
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

  grpc::Status StreamedGetUpload(
      Context* context, Single<v1::GetUploadRequest, v1::GetUploadResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_upload(), uploads_.Get(call.tenant(), request.name()));
    });
  }

  grpc::Status StreamedDeleteUpload(
      Context* context,
      Single<v1::DeleteUploadRequest, v1::DeleteUploadResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& /*response*/) {
      return uploads_.Delete(call.tenant(), request.name());
    });
  }

  grpc::Status StreamedCreateGraph(
      Context* context, Single<v1::CreateGraphRequest, v1::CreateGraphResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_graph(),
                  uploads_.CreateGraph(call.tenant(), request, call.stop()));
    });
  }

  grpc::Status StreamedGetGraph(
      Context* context, Single<v1::GetGraphRequest, v1::GetGraphResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      const auto graph = graphs_.Find(call.tenant(), request.name(), request.revision());
      if (graph.ok()) *response.mutable_graph() = graph->resource;
      return graph.status();
    });
  }

  grpc::Status StreamedListGraphs(
      Context* context, Single<v1::ListGraphsRequest, v1::ListGraphsResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(&response, graphs_.List(call.tenant(), request));
    });
  }

  grpc::Status StreamedUpdateGraph(
      Context* context, Single<v1::UpdateGraphRequest, v1::UpdateGraphResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(&response, updates_.Update(call.tenant(), request, call.stop()));
    });
  }

  grpc::Status StreamedDeleteGraph(
      Context* context, Single<v1::DeleteGraphRequest, v1::DeleteGraphResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& /*response*/) {
      return graphs_.Delete(call.tenant(), request.name());
    });
  }

  grpc::Status StreamedCreateJob(
      Context* context, Single<v1::CreateJobRequest, v1::CreateJobResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_job(), jobs_.Create(call.tenant(), request));
    });
  }

  grpc::Status StreamedGetJob(Context* context,
                              Single<v1::GetJobRequest, v1::GetJobResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_job(), jobs_.Get(call.tenant(), request.name()));
    });
  }

  grpc::Status StreamedListJobs(
      Context* context, Single<v1::ListJobsRequest, v1::ListJobsResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(&response, jobs_.List(call.tenant(), request));
    });
  }

  grpc::Status StreamedWatchJob(Context* context,
                                Split<v1::WatchJobRequest, v1::WatchJobResponse>* stream) override {
    return Stream(context, stream, [&](Call& call, const auto& request) {
      return jobs_.Watch(call.tenant(), request.name(), call.stop(), [&](v1::Job job) {
        v1::WatchJobResponse response;
        *response.mutable_job() = std::move(job);
        return Send(call, *stream, response);
      });
    });
  }

  grpc::Status StreamedReadJobResult(
      Context* context,
      Split<v1::ReadJobResultRequest, v1::ReadJobResultResponse>* stream) override {
    return Stream(context, stream, [&](Call& call, const auto& request) {
      return jobs_.ReadResult(call.tenant(), request, call.stop(), [&](std::string chunk) {
        return SendChunk(call, *stream, std::move(chunk));
      });
    });
  }

  grpc::Status StreamedCancelJob(
      Context* context, Single<v1::CancelJobRequest, v1::CancelJobResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& response) {
      return Fill(response.mutable_job(), jobs_.Cancel(call.tenant(), request.name()));
    });
  }

  grpc::Status StreamedDeleteJob(
      Context* context, Single<v1::DeleteJobRequest, v1::DeleteJobResponse>* stream) override {
    return Unary(context, stream, [&](Call& call, const auto& request, auto& /*response*/) {
      return jobs_.Delete(call.tenant(), request.name());
    });
  }

 private:
  template <typename Request, typename Response, typename Handler>
  grpc::Status Unary(Context* context, Single<Request, Response>* stream, Handler handle) {
    return calls_.Run(*context, Calls::kUnary, [&](Call& call) {
      Request request;
      NEGPATH_RETURN_IF_ERROR(Receive(call, *stream, request));
      Response response;
      NEGPATH_RETURN_IF_ERROR(handle(call, request, response));
      return Send(call, *stream, response, grpc::WriteOptions().set_last_message());
    });
  }

  template <typename Request, typename Response, typename Handler>
  grpc::Status Stream(Context* context, Split<Request, Response>* stream, Handler handle) {
    return calls_.Run(*context, Calls::kStream, [&](Call& call) {
      Request request;
      NEGPATH_RETURN_IF_ERROR(Receive(call, *stream, request));
      return handle(call, request);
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

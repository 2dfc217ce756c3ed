#include "client/transfer.h"

#include <optional>
#include <utility>

#include "client/restarts.h"
#include "proto/wire/request.h"
#include "proto/wire/result.h"
#include "proto/wire/stats.h"

namespace negpath {
namespace {

using Stub = Connection::Stub;

// Hands each message to `take`. A stream that ends before `done` says so counts as broken.
template <typename Response, typename Take, typename Done>
absl::Status Drain(Attempt& attempt, std::unique_ptr<grpc::ClientReader<Response>> stream,
                   Take take, Done done) {
  absl::Status taken;
  for (Response response; taken.ok() && stream->Read(&response);) taken = take(response);
  if (!taken.ok()) attempt.context.TryCancel();
  const absl::Status ended = wire::FromGrpc(stream->Finish());
  if (!taken.ok() || done()) return taken;
  return ended.ok() ? absl::UnavailableError("the server ended a stream early") : ended;
}

// Drains a stream of chunks. An error of the assembler or its sink goes to `fatal` and ends the try
// with OK, since whatever its code, no retry can mend it.
template <typename Response>
absl::Status DrainResult(Attempt& attempt, std::unique_ptr<grpc::ClientReader<Response>> stream,
                         wire::ResultAssembler& assembler, absl::Status& fatal) {
  const auto take = [&](const Response& response) {
    return fatal = assembler.Add(response.chunk());
  };
  const absl::Status ended =
      Drain(attempt, std::move(stream), take, [&] { return assembler.complete(); });
  return fatal.ok() ? ended : absl::OkStatus();
}

// Streams `input` from `offset` to its end.
absl::Status WriteFrom(Connection& connection, Attempt& attempt, const std::string& upload,
                       uint64_t offset, Input& input, const CallOptions& call) {
  v1::WriteUploadResponse response;
  const auto stream = connection.stub().WriteUpload(&attempt.context, &response);
  auto request = Connection::Naming<v1::WriteUploadRequest>(upload);
  request.set_offset(offset);
  absl::StatusOr<std::string_view> block;
  while ((block = input.Read(offset, call.stop)).ok()) {
    request.set_data(block->data(), block->size());
    if (!stream->Write(request)) break;
    offset += block->size();
    if (block->size() < Input::kBlockBytes) break;
    request.clear_name();
    request.clear_offset();
    if (call.on_progress) {
      call.on_progress({.phase = "uploading", .done = offset, .total = input.size()});
    }
  }
  if (!block.ok()) attempt.context.TryCancel();
  stream->WritesDone();
  absl::Status ended = wire::FromGrpc(stream->Finish());
  if (!block.ok()) return block.status();
  // The server may not yet have noticed that an earlier stream to this upload is dead.
  if (absl::IsAborted(ended)) return absl::UnavailableError(ended.message());
  if (!ended.ok() || (block->size() < Input::kBlockBytes && response.upload().offset() == offset)) {
    return ended;
  }
  return absl::UnavailableError("the server did not store the whole upload");
}

absl::StatusOr<uint64_t> StoredOffset(Connection& connection, const std::string& upload,
                                      const StopToken& stop) {
  const auto request = Connection::Naming<v1::GetUploadRequest>(upload);
  NEGPATH_ASSIGN_OR_RETURN(const auto response, connection.Call(&Stub::GetUpload, request, stop));
  return response.upload().offset();
}

absl::StatusOr<v1::Graph> FillAndCommit(Connection& connection, const std::string& upload,
                                        Input& input, const CallOptions& call) {
  uint64_t offset = 0;
  absl::Status unreachable;
  NEGPATH_RETURN_IF_ERROR(connection.Retry(call.stop, [&](Attempt& attempt) {
    if (attempt.is_retry) {
      const absl::StatusOr<uint64_t> stored = StoredOffset(connection, upload, call.stop);
      // That call has used up its own retries, so this one ends too.
      unreachable = stored.status();
      if (!stored.ok()) return absl::OkStatus();
      attempt.advanced = *stored > offset;
      offset = *stored;
    }
    return WriteFrom(connection, attempt, upload, offset, input, call);
  }));
  NEGPATH_RETURN_IF_ERROR(unreachable);

  if (call.on_progress) call.on_progress({.phase = "storing the graph"});
  v1::CreateGraphRequest request;
  request.set_upload(upload);
  const std::string& path = input.options().file_name;
  request.set_display_name(path.substr(path.rfind('/') + 1));
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection.Create(&Stub::CreateGraph, request, call.stop));
  return response.graph();
}

bool HasEnded(const v1::Job& job) {
  return job.state() == v1::Job::STATE_SUCCEEDED || job.state() == v1::Job::STATE_FAILED ||
         job.state() == v1::Job::STATE_CANCELLED;
}

Progress ProgressOf(const v1::Job& job) {
  Progress progress = wire::FromProto(job.progress());
  if (progress.phase.empty())
    progress.phase = job.state() == v1::Job::STATE_QUEUED ? "queued" : "solving";
  return progress;
}

}  // namespace

absl::StatusOr<v1::Graph> Upload(Connection& connection, Input& input, const CallOptions& call) {
  v1::CreateUploadRequest request;
  *request.mutable_upload()->mutable_file() = wire::ToProto(input.options());
  NEGPATH_ASSIGN_OR_RETURN(const auto response,
                           connection.Create(&Stub::CreateUpload, request, call.stop));
  const std::string& upload = response.upload().name();
  absl::StatusOr<v1::Graph> graph = FillAndCommit(connection, upload, input, call);
  if (!graph.ok()) connection.CleanUp(&Stub::DeleteUpload, upload);
  return graph;
}

absl::StatusOr<Stats> SolveInOneCall(Connection& connection, const v1::SolveRequest& request,
                                     ResultSink& sink, const CallOptions& call) {
  if (call.on_progress) call.on_progress({.phase = "solving"});
  RestartingSink once(request.question(), sink, call.on_progress);
  v1::SolveRequest run = request;
  std::optional<wire::ResultAssembler> assembler;
  absl::Status fatal;
  NEGPATH_RETURN_IF_ERROR(connection.Retry(call.stop, [&](Attempt& attempt) {
    const uint64_t done = once.pairs_done();
    *run.mutable_question() = once.NextRun();
    absl::Status ended = DrainResult(attempt, connection.stub().Solve(&attempt.context, run),
                                     assembler.emplace(once), fatal);
    attempt.advanced = once.pairs_done() > done;
    return ended;
  }));
  NEGPATH_RETURN_IF_ERROR(fatal);
  NEGPATH_RETURN_IF_ERROR(once.Finish());
  return assembler->Finish();
}

absl::StatusOr<v1::Job> AwaitJob(Connection& connection, const std::string& name,
                                 const CallOptions& call) {
  const auto request = Connection::Naming<v1::WatchJobRequest>(name);
  v1::Job job;
  NEGPATH_RETURN_IF_ERROR(connection.Retry(call.stop, [&](Attempt& attempt) {
    const auto take = [&](const v1::WatchJobResponse& response) {
      attempt.advanced = true;
      job = response.job();
      if (call.on_progress && !HasEnded(job)) call.on_progress(ProgressOf(job));
      return absl::OkStatus();
    };
    return Drain(attempt, connection.stub().WatchJob(&attempt.context, request), take,
                 [&] { return HasEnded(job); });
  }));
  return job;
}

absl::StatusOr<Stats> DownloadResult(Connection& connection, const std::string& job,
                                     ResultSink& sink, const StopToken& stop) {
  auto request = Connection::Naming<v1::ReadJobResultRequest>(job);
  wire::ResultAssembler assembler(sink);
  absl::Status fatal;
  NEGPATH_RETURN_IF_ERROR(connection.Retry(stop, [&](Attempt& attempt) {
    request.set_offset(assembler.offset());
    absl::Status ended = DrainResult(
        attempt, connection.stub().ReadJobResult(&attempt.context, request), assembler, fatal);
    attempt.advanced = assembler.offset() > request.offset();
    return ended;
  }));
  NEGPATH_RETURN_IF_ERROR(fatal);
  return assembler.Finish();
}

}  // namespace negpath

#include "server/rpc/calls.h"

#include <algorithm>
#include <chrono>
#include <new>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "core/base/status_macros.h"
#include "proto/wire/status.h"
#include "server/store/store.h"

namespace negpath::server {
namespace {

StopToken StopTokenOf(grpc::ServerContext& context) {
  constexpr absl::Duration kNever = absl::Hours(1'000'000);
  const absl::Duration left = std::min(absl::FromChrono(context.deadline()) - absl::Now(), kNever);
  return StopToken(StopToken::Clock::now() + absl::ToChronoNanoseconds(left),
                   [&context] { return context.IsCancelled(); });
}

}  // namespace

absl::StatusOr<std::string> IdentifyCaller(const Tenants& tenants,
                                           const grpc::ServerContextBase& context) {
  const auto& headers = context.client_metadata();
  const auto found = headers.find("authorization");
  if (found == headers.end()) return tenants.Identify("");
  return tenants.Identify({found->second.data(), found->second.size()});
}

Call::Call(grpc::ServerContext& context, std::string tenant)
    : context_(context), tenant_(std::move(tenant)), stop_(StopTokenOf(context)) {}

bool Call::AwaitClient(const std::function<bool()>& transfer) {
  blocked_since_ = Clock::now();
  const bool done = transfer();
  blocked_since_ = Clock::time_point::max();
  return done;
}

grpc::Status Calls::Run(grpc::ServerContext& context, Kind kind,
                        const std::function<absl::Status(Call&)>& handle) {
  try {
    return wire::ToGrpc(Explain(Admit(context, kind, handle)));
  } catch (const std::bad_alloc&) {
    return wire::ToGrpc(Explain(wire::BusyError("MEMORY_BUSY", "memory ran out")));
  }
}

absl::Status Calls::Admit(grpc::ServerContext& context, Kind kind,
                          const std::function<absl::Status(Call&)>& handle) {
  NEGPATH_ASSIGN_OR_RETURN(std::string tenant, IdentifyCaller(tenants_, context));
  Call call(context, std::move(tenant));
  NEGPATH_RETURN_IF_ERROR(Open(call, kind));
  const absl::Cleanup close = [&] {
    const std::lock_guard lock(mutex_);
    open_[kind].erase(&call);
    call_ended_.notify_all();
  };
  absl::Status status = handle(call);
  // The layers below see a passed deadline as a cancellation.
  if (absl::IsCancelled(status) && !call.stop().status().ok()) return call.stop().status();
  return status;
}

absl::Status Calls::Open(Call& call, Kind kind) {
  const std::lock_guard lock(mutex_);
  if (closed_) {
    return wire::WithReason(absl::UnavailableError("the server is stopping"), "SHUTTING_DOWN");
  }
  if (open_[kind].size() >= max_open_) {
    return wire::BusyError(
        "TOO_MANY_CALLS", absl::StrCat("the server is at its limit of ", max_open_, " open calls"));
  }
  open_[kind].insert(&call);
  return absl::OkStatus();
}

// Gives the store's errors their reasons and retry hints.
absl::Status Calls::Explain(absl::Status error) {
  if (store::IsQueueFull(error)) {
    error = wire::BusyError("QUEUE_FULL", wire::SendableMessage(error));
  }
  if (absl::IsResourceExhausted(error)) metrics_.CountRefusal(wire::Reason(error));
  if (absl::IsUnavailable(error)) return wire::WithRetryDelay(error, absl::Seconds(1));
  return error;
}

void Calls::CutStalled(absl::Duration patience) {
  const auto oldest = Call::Clock::now() - absl::ToChronoNanoseconds(patience);
  const std::lock_guard lock(mutex_);
  for (const std::set<Call*>& calls : open_) {
    for (Call* call : calls) {
      if (call->blocked_since_.load() < oldest) call->context_.TryCancel();
    }
  }
}

void Calls::Close(absl::Duration patience) {
  std::unique_lock lock(mutex_);
  closed_ = true;
  call_ended_.wait_for(lock, absl::ToChronoNanoseconds(patience),
                       [&] { return open_[kUnary].empty() && open_[kStream].empty(); });
}

size_t Calls::open_streams() const {
  const std::lock_guard lock(mutex_);
  return open_[kStream].size();
}

}  // namespace negpath::server

#include "proto/wire/status.h"

#include "negpath/v1/error.pb.h"
#include "proto/wire/strings.h"

namespace negpath::wire {
namespace {

constexpr char kErrorInfoUrl[] = "type.googleapis.com/google.rpc.ErrorInfo";
constexpr char kRetryInfoUrl[] = "type.googleapis.com/google.rpc.RetryInfo";

// Clients accept 8 KiB of trailers, and the message is there twice, once percent-encoded.
constexpr size_t kMaxMessageBytes = 1200;

void AddDetail(const char* type_url, const google::protobuf::Message& detail, v1::Status& status) {
  google::protobuf::Any& any = *status.add_details();
  any.set_type_url(type_url);
  any.set_value(detail.SerializeAsString());
}

}  // namespace

std::string SendableMessage(const absl::Status& error) {
  return Clipped(std::string(error.message()), kMaxMessageBytes);
}

grpc::Status ToGrpc(const absl::Status& status) {
  if (status.ok()) return grpc::Status::OK;
  v1::Status details;
  details.set_code(status.raw_code());
  details.set_message(SendableMessage(status));
  v1::ErrorInfo info;
  info.set_reason(Reason(status));
  info.set_domain("negpath");
  AddDetail(kErrorInfoUrl, info, details);
  if (const auto delay = RetryDelay(status)) {
    v1::RetryInfo retry;
    *retry.mutable_retry_delay() = ToProto(*delay);
    AddDetail(kRetryInfoUrl, retry, details);
  }
  return {static_cast<grpc::StatusCode>(status.code()), details.message(),
          details.SerializeAsString()};
}

absl::Status FromGrpc(const grpc::Status& status) {
  absl::Status result(static_cast<absl::StatusCode>(status.error_code()), status.error_message());
  v1::Status details;
  if (result.ok() || !details.ParseFromString(status.error_details())) return result;
  for (const google::protobuf::Any& any : details.details()) {
    if (v1::ErrorInfo info; any.type_url() == kErrorInfoUrl && info.ParseFromString(any.value())) {
      result = WithReason(result, info.reason());
    }
    if (v1::RetryInfo info; any.type_url() == kRetryInfoUrl && info.ParseFromString(any.value())) {
      result = WithRetryDelay(result, FromProto(info.retry_delay()));
    }
  }
  return result;
}

google::protobuf::Duration ToProto(absl::Duration duration) {
  google::protobuf::Duration message;
  message.set_seconds(absl::IDivDuration(duration, absl::Seconds(1), &duration));
  message.set_nanos(static_cast<int32_t>(absl::ToInt64Nanoseconds(duration)));
  return message;
}

absl::Duration FromProto(const google::protobuf::Duration& duration) {
  return absl::Seconds(duration.seconds()) + absl::Nanoseconds(duration.nanos());
}

google::protobuf::Timestamp ToProto(absl::Time time) {
  const timespec parts = absl::ToTimespec(time);
  google::protobuf::Timestamp message;
  message.set_seconds(parts.tv_sec);
  message.set_nanos(static_cast<int32_t>(parts.tv_nsec));
  return message;
}

absl::Time FromProto(const google::protobuf::Timestamp& time) {
  return absl::FromUnixSeconds(time.seconds()) + absl::Nanoseconds(time.nanos());
}

}  // namespace negpath::wire

#include "server/health_check.h"

#include <civetweb.h>

#include <array>
#include <memory>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "server/rpc/address.h"

namespace negpath::server {
namespace {

constexpr int kReplyTimeoutMillis = 3000;

// A server that listens on every interface is asked on loopback.
std::string HostToAsk(const Address& listen) {
  if (listen.host == "0.0.0.0") return "127.0.0.1";
  if (listen.host == "[::]") return "[::1]";
  return listen.host;
}

}  // namespace

absl::Status CheckHealth(const std::string& metrics_listen) {
  absl::Status no_port =
      absl::InvalidArgumentError("--health-check needs the port of the server's --metrics-listen");
  if (metrics_listen.empty()) return no_port;
  NEGPATH_ASSIGN_OR_RETURN(Address address, Address::Parse("--metrics-listen", metrics_listen));
  if (address.port == 0) return no_port;
  address.host = HostToAsk(address);
  const auto unhealthy = [&](const char* problem) {
    return absl::UnavailableError(absl::StrCat("the server at ", address.ToString(), " ", problem));
  };

  mg_init_library(0);
  std::array<char, 256> error{};
  const std::unique_ptr<mg_connection, decltype(&mg_close_connection)> connection(
      mg_connect_client(address.host.c_str(), address.port, /*use_ssl=*/0, error.data(),
                        error.size()),
      mg_close_connection);
  if (connection == nullptr) return unhealthy("is not listening");
  mg_printf(connection.get(), "GET /readyz HTTP/1.0\r\n\r\n");
  if (mg_get_response(connection.get(), error.data(), error.size(), kReplyTimeoutMillis) < 0) {
    return unhealthy("does not answer");
  }
  if (mg_get_response_info(connection.get())->status_code != 200) return unhealthy("is not ready");
  return absl::OkStatus();
}

}  // namespace negpath::server

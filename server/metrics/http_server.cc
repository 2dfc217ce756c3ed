#include "server/metrics/http_server.h"

#include <civetweb.h>

#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"

namespace negpath::server {
namespace {

int Reply(mg_connection* connection, int code, const std::string& body) {
  const std::string head = absl::StrCat(
      "HTTP/1.1 ", code, " ", mg_get_response_code_text(connection, code),
      "\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\nContent-Length: ", body.size(),
      "\r\nConnection: close\r\n\r\n");
  mg_write(connection, head.data(), head.size());
  if (std::string_view(mg_get_request_info(connection)->request_method) != "HEAD") {
    mg_write(connection, body.data(), body.size());
  }
  return code;
}

// Answers every request, so that CivetWeb's own handlers never run.
int ServePage(mg_connection* connection) {
  const mg_request_info& request = *mg_get_request_info(connection);
  const auto& pages = *static_cast<const HttpServer::Pages*>(request.user_data);
  const std::string_view path = request.local_uri == nullptr ? "" : request.local_uri;
  if (path == "/metrics") return Reply(connection, 200, pages.metrics());
  if (path == "/livez") return Reply(connection, 200, "ok\n");
  if (path != "/readyz") return Reply(connection, 404, "try /metrics, /livez or /readyz\n");
  return pages.ready() ? Reply(connection, 200, "ok\n") : Reply(connection, 503, "not ready\n");
}

}  // namespace

absl::StatusOr<std::unique_ptr<HttpServer>> HttpServer::Start(const std::string& address,
                                                              Pages pages) {
  if (address.starts_with('[') && mg_check_feature(MG_FEATURES_IPV6) == 0) {
    return absl::InvalidArgumentError(
        "--metrics-listen: give an IPv4 address; this system's CivetWeb library has no IPv6");
  }
  std::unique_ptr<HttpServer> server(new HttpServer(std::move(pages)));
  const char* options[] = {"listening_ports",    address.c_str(), "num_threads", "8",
                           "request_timeout_ms", "5000",          nullptr};
  mg_callbacks callbacks{};
  callbacks.begin_request = ServePage;
  server->context_ = mg_start(&callbacks, &server->pages_, options);
  if (server->context_ == nullptr) {
    return absl::UnavailableError(
        absl::StrCat("--metrics-listen: cannot listen on ", address, "; is the port in use?"));
  }
  return server;
}

HttpServer::~HttpServer() {
  if (context_ != nullptr) mg_stop(context_);
}

int HttpServer::port() const {
  mg_server_port bound{};
  mg_get_server_ports(context_, 1, &bound);
  return bound.port;
}

}  // namespace negpath::server

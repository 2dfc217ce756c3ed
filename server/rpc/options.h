// How a server is set up. Each field is a flag of negpathd, which docs/operations.md describes.
#pragma once

#include <string>

#include "absl/time/time.h"
#include "server/service/limits.h"

namespace negpath::server {

// The strings are paths of files, or empty.
struct AccessOptions {
  std::string tls_cert;
  std::string tls_key;
  std::string tls_client_ca;
  std::string token_file;
  bool allow_insecure = false;
};

struct ServerOptions {
  std::string listen = "127.0.0.1:50051";
  // Empty for no HTTP server.
  std::string metrics_listen = "127.0.0.1:9464";

  std::string data_dir;
  // If set, `data_dir` is not used. It may hold a password.
  std::string store_url;
  absl::Duration result_ttl = absl::Hours(24 * 7);
  absl::Duration upload_ttl = absl::Hours(24);
  int max_attempts = 10;
  absl::Duration lease = absl::Seconds(10);

  AccessOptions access;

  Limits limits;
  // Unary calls have a count of their own, so that CancelJob works while streams are full.
  int max_streams = 256;
  absl::Duration stall_timeout = absl::Seconds(60);
  // Zero for no limit.
  absl::Duration max_connection_age;
  absl::Duration drain_timeout = absl::Seconds(25);
};

}  // namespace negpath::server

// negpathd --health-check: a readiness probe for images that hold no HTTP client.
#pragma once

#include <string>

#include "absl/status/status.h"

namespace negpath::server {

// OK if the server that was given this --metrics-listen on this machine answers /readyz with 200.
// INVALID_ARGUMENT if the address names no port to ask; else UNAVAILABLE, with the cause.
absl::Status CheckHealth(const std::string& metrics_listen);

}  // namespace negpath::server

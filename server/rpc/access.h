// Who may connect, and as which tenant. No error repeats a token or a key.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "server/rpc/address.h"
#include "server/rpc/options.h"

namespace negpath::server {

// INVALID_ARGUMENT if `listen` is beyond loopback, unless TLS and credentials guard it or
// `allow_insecure` is set.
absl::Status CheckExposure(const Address& listen, const AccessOptions& options);

// PEM text; all empty without TLS.
struct TlsFiles {
  // INVALID_ARGUMENT names the flag whose file is missing, is no PEM or does not match.
  static absl::StatusOr<TlsFiles> Load(const AccessOptions& options);

  std::string cert;
  std::string key;
  std::string client_ca;
  // Of the first certificate in `cert`.
  std::optional<absl::Time> expiry;
};

class Tenants {
 public:
  // With an empty path, every caller is the tenant `default`. INVALID_ARGUMENT names a bad line.
  static absl::StatusOr<Tenants> Load(const std::string& token_file);

  // The tenant of a call with this `authorization` header, or UNAUTHENTICATED.
  absl::StatusOr<std::string> Identify(std::string_view authorization) const;

 private:
  // By the token's SHA-256, so that the time a lookup takes says nothing about any token.
  std::map<std::string, std::string> by_digest_;
};

}  // namespace negpath::server

#include <grpc/support/log.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "client/cli/commands.h"
#include "core/base/status_macros.h"

namespace negpath::cli {
namespace {

// Empty if `path` is. An error shows neither the content nor the path, where a secret may have
// been given by mistake.
absl::StatusOr<std::string> ReadCredential(const char* flag, const std::string& path) {
  if (path.empty()) return std::string();
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  std::string text = content.str();
  text.erase(text.find_last_not_of(" \t\r\n") + 1);
  if (!text.empty()) return text;
  return absl::InvalidArgumentError(std::string(flag) + ": the file is empty or cannot be read");
}

bool IsThisMachine(std::string_view address) {
  return address.starts_with("localhost:") || address.starts_with("127.0.0.1:") ||
         address.starts_with("[::1]:") || address.starts_with("unix:");
}

}  // namespace

absl::StatusOr<std::unique_ptr<RemoteClient>> Connect(const ServerArguments& server) {
  // gRPC would log each failed handshake; the error that ends the command says it once.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) gpr_set_log_function([](gpr_log_func_args*) {});

  ConnectOptions options = {.server = server.address, .on_warning = Say};
  if (server.retry_for) options.retry_for = *server.retry_for;
  NEGPATH_ASSIGN_OR_RETURN(options.token, ReadCredential("--token-file", server.token_file));
  if (server.tls || !server.tls_ca.empty() || !server.tls_cert.empty() || !server.tls_key.empty()) {
    TlsOptions& tls = options.tls.emplace();
    NEGPATH_ASSIGN_OR_RETURN(tls.root_certificates, ReadCredential("--tls-ca", server.tls_ca));
    NEGPATH_ASSIGN_OR_RETURN(tls.certificate_chain, ReadCredential("--tls-cert", server.tls_cert));
    NEGPATH_ASSIGN_OR_RETURN(tls.private_key, ReadCredential("--tls-key", server.tls_key));
  } else if (!options.token.empty() && !IsThisMachine(server.address)) {
    Say("warning: the token travels unencrypted; add --tls or --tls-ca");
  }
  return RemoteClient::Connect(std::move(options));
}

absl::Status CheckGraphIsInReach(const Arguments& args) {
  if (!args.GraphIsStored() || !args.server.address.empty()) return absl::OkStatus();
  return absl::NotFoundError("there is no file " + args.graph + "; a stored graph needs --server");
}

}  // namespace negpath::cli

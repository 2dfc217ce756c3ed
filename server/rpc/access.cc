#include "server/rpc/access.h"

#include <openssl/pem.h>
#include <openssl/sha.h>
#include <openssl/x509.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <ctime>
#include <fstream>
#include <memory>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"

namespace negpath::server {
namespace {

constexpr size_t kMinTokenLength = 16;
constexpr size_t kMaxTenantLength = 64;

// The path is left out: it may be the secret itself, given by mistake.
absl::StatusOr<std::string> ReadSecret(const std::string& flag, const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    return absl::InvalidArgumentError(
        absl::StrCat(flag, ": cannot open the file: ", std::strerror(errno)));
  }
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

// Null if `pem` does not start with such an object. Never asks for a pass phrase.
template <typename T>
std::unique_ptr<T, void (*)(T*)> ParsePem(const std::string& pem,
                                          T* (*read)(BIO*, T**, pem_password_cb*, void*),
                                          void (*destroy)(T*)) {
  const std::unique_ptr<BIO, decltype(&BIO_free)> input(
      BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())), BIO_free);
  const auto no_pass_phrase = [](char*, int, int, void*) { return -1; };
  return {read(input.get(), nullptr, no_pass_phrase, nullptr), destroy};
}

std::string Digest(std::string_view token) {
  std::string digest(SHA256_DIGEST_LENGTH, '\0');
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(),
         reinterpret_cast<unsigned char*>(digest.data()));
  return digest;
}

absl::Status CheckTokenLine(const std::string& tenant, const std::string& token) {
  const auto in_name = [](char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_' || c == '.';
  };
  if (tenant.size() > kMaxTenantLength || !std::ranges::all_of(tenant, in_name)) {
    return absl::InvalidArgumentError(absl::StrCat("a tenant is at most ", kMaxTenantLength,
                                                   " letters, digits, '-', '_' and '.'"));
  }
  if (token.size() < kMinTokenLength || !std::ranges::all_of(token, absl::ascii_isgraph)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "expected TENANT TOKEN, with a token of at least ", kMinTokenLength, " ASCII characters"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckExposure(const Address& listen, const AccessOptions& options) {
  const bool guarded =
      !options.tls_cert.empty() && !(options.token_file.empty() && options.tls_client_ca.empty());
  if (listen.loopback || guarded || options.allow_insecure) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("--listen ", listen.ToString(),
                   " is open to other machines: give --tls-cert and --tls-key with --token-file or "
                   "--tls-client-ca, or else --allow-insecure"));
}

absl::StatusOr<TlsFiles> TlsFiles::Load(const AccessOptions& options) {
  TlsFiles files;
  if (options.tls_cert.empty() && options.tls_key.empty() && options.tls_client_ca.empty()) {
    return files;
  }
  if (options.tls_cert.empty() || options.tls_key.empty()) {
    return absl::InvalidArgumentError("TLS needs both --tls-cert and --tls-key");
  }
  NEGPATH_ASSIGN_OR_RETURN(files.cert, ReadSecret("--tls-cert", options.tls_cert));
  NEGPATH_ASSIGN_OR_RETURN(files.key, ReadSecret("--tls-key", options.tls_key));
  const auto cert = ParsePem(files.cert, PEM_read_bio_X509, X509_free);
  if (!cert) return absl::InvalidArgumentError("--tls-cert: the file holds no PEM certificate");
  const auto key = ParsePem(files.key, PEM_read_bio_PrivateKey, EVP_PKEY_free);
  if (!key) return absl::InvalidArgumentError("--tls-key: the file holds no unencrypted PEM key");
  if (X509_check_private_key(cert.get(), key.get()) != 1) {
    return absl::InvalidArgumentError("--tls-key is not the key of --tls-cert");
  }
  if (std::tm end{}; ASN1_TIME_to_tm(X509_get0_notAfter(cert.get()), &end) == 1) {
    files.expiry = absl::FromTM(end, absl::UTCTimeZone());
  }
  if (options.tls_client_ca.empty()) return files;
  NEGPATH_ASSIGN_OR_RETURN(files.client_ca, ReadSecret("--tls-client-ca", options.tls_client_ca));
  if (!ParsePem(files.client_ca, PEM_read_bio_X509, X509_free)) {
    return absl::InvalidArgumentError("--tls-client-ca: the file holds no PEM certificate");
  }
  return files;
}

absl::StatusOr<Tenants> Tenants::Load(const std::string& token_file) {
  Tenants tenants;
  if (token_file.empty()) return tenants;
  NEGPATH_ASSIGN_OR_RETURN(const std::string text, ReadSecret("--token-file", token_file));
  std::istringstream lines(text);
  std::string line;
  for (int number = 1; std::getline(lines, line); ++number) {
    const auto bad_line = [&](absl::string_view cause) {
      return absl::InvalidArgumentError(absl::StrCat("--token-file: line ", number, ": ", cause));
    };
    std::string tenant, token, rest;
    std::istringstream(line) >> tenant >> token >> rest;
    if (tenant.empty() || tenant.starts_with('#')) continue;
    if (!rest.empty()) return bad_line("expected TENANT TOKEN and nothing more");
    if (const absl::Status checked = CheckTokenLine(tenant, token); !checked.ok()) {
      return bad_line(checked.message());
    }
    if (!tenants.by_digest_.emplace(Digest(token), tenant).second) {
      return bad_line("an earlier line has the same token");
    }
  }
  if (tenants.by_digest_.empty()) return absl::InvalidArgumentError("--token-file holds no token");
  return tenants;
}

absl::StatusOr<std::string> Tenants::Identify(std::string_view authorization) const {
  if (by_digest_.empty()) return "default";
  const std::string scheme = "Bearer ";
  if (!absl::EqualsIgnoreCase(std::string(authorization.substr(0, scheme.size())), scheme)) {
    return absl::UnauthenticatedError("this server needs the header `authorization: Bearer TOKEN`");
  }
  const auto found = by_digest_.find(Digest(authorization.substr(scheme.size())));
  if (found == by_digest_.end()) return absl::UnauthenticatedError("the token is not valid");
  return found->second;
}

}  // namespace negpath::server

#include "server/rpc/server.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <iterator>
#include <list>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "core/base/status_macros.h"
#include "grpc/support/log.h"
#include "grpcpp/ext/proto_server_reflection_plugin.h"
#include "grpcpp/health_check_service_interface.h"
#include "grpcpp/impl/service_type.h"
#include "grpcpp/security/server_credentials.h"
#include "grpcpp/server_builder.h"
#include "server/jobs/ticker.h"
#include "server/metrics/host.h"
#include "server/metrics/http_server.h"
#include "server/metrics/log.h"
#include "server/rpc/calls.h"
#include "server/rpc/handlers.h"
#include "server/rpc/interceptor.h"
#include "server/service/jobs.h"
#include "server/service/updates.h"
#include "server/service/uploads.h"

namespace negpath::server {
namespace {

absl::StatusOr<std::unique_ptr<store::Store>> OpenStore(const ServerOptions& options) {
  const store::StoreOptions settings{.max_queued_jobs = options.limits.max_queue,
                                     .max_attempts = options.max_attempts,
                                     .result_ttl = options.result_ttl,
                                     .upload_ttl = options.upload_ttl};
  const std::string& url = options.store_url;
  if (url.starts_with("postgresql://") || url.starts_with("postgres://")) {
    return store::Store::OpenPostgres(url, settings);
  }
  if (!url.empty()) return absl::InvalidArgumentError("--store must start with postgresql://");
  if (options.data_dir.empty()) return absl::InvalidArgumentError("give --data-dir or --store");
  return store::Store::OpenEmbedded(options.data_dir, settings);
}

std::shared_ptr<grpc::ServerCredentials> CredentialsOf(const TlsFiles& tls) {
  if (tls.cert.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions ssl(
      tls.client_ca.empty() ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
                            : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  ssl.pem_root_certs = tls.client_ca;
  ssl.pem_key_cert_pairs.push_back({tls.key, tls.cert});
  return grpc::SslServerCredentials(ssl);
}

void SetUpGrpcLibrary() {
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();
  gpr_set_log_function([](gpr_log_func_args* entry) {
    LogLine(entry->severity == GPR_LOG_SEVERITY_ERROR ? "warning" : "info", "grpc")
        .Text("message", entry->message)
        .Write();
  });
  google::protobuf::SetLogHandler(
      [](google::protobuf::LogLevel, const char*, int, const std::string& message) {
        LogLine("warning", "protobuf").Text("message", message).Write();
      });
}

void SetTransportOptions(const ServerOptions& options, grpc::ServerBuilder& builder) {
  // Or a second server would share the port in silence.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // Both sides ping, to notice a dead link during a long wait.
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 1'000);
  if (const int64_t age = absl::ToInt64Milliseconds(options.max_connection_age); age > 0) {
    // gRPC lets calls under way take as long as they need, and adds a tenth to or from the age.
    builder.AddChannelArgument(GRPC_ARG_MAX_CONNECTION_AGE_MS,
                               static_cast<int>(std::min<int64_t>(age, INT32_MAX)));
  }
  builder.SetMaxReceiveMessageSize(4 << 20);
  // gRPC checks that size only after it has inflated a message.
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
}

// Members are in the order of their dependencies.
class RunningServer final : public Server {
 public:
  RunningServer(const ServerOptions& options, Tenants tenants, std::unique_ptr<store::Store> store)
      : options_(options), tenants_(std::move(tenants)), store_(std::move(store)) {}

  ~RunningServer() override { Stop(absl::ZeroDuration()); }

  absl::Status Listen(Address grpc, std::optional<Address> http, const TlsFiles& tls) {
    NEGPATH_RETURN_IF_ERROR(StartGrpc(grpc, tls));
    address_ = grpc.ToString();
    certificate_expiry_ = tls.expiry;
    SetReady(true);
    if (http) {
      NEGPATH_ASSIGN_OR_RETURN(
          http_, HttpServer::Start(http->ToString(),
                                   {.metrics = [this] { return metrics_.Render(TakeReadings()); },
                                    .ready = [this] { return ready_.load(); }}));
      http->port = http_->port();
    }
    StartUpkeep();
    LogLine("info", "listening")
        .Text("grpc", address_)
        .Text("metrics", http ? http->ToString() : "")
        .Text("version", NEGPATH_VERSION)
        .Write();
    return absl::OkStatus();
  }

  std::string address() const override { return address_; }

  void Drain() override {
    Stop(options_.drain_timeout);
    LogLine("info", "stopped").Write();
  }

 private:
  // Sets the port of `address`.
  absl::Status StartGrpc(Address& address, const TlsFiles& tls) {
    static std::once_flag once;
    std::call_once(once, SetUpGrpcLibrary);
    const std::string wanted = address.ToString();
    grpc::ServerBuilder builder;
    SetTransportOptions(options_, builder);
    builder.AddListeningPort(wanted, CredentialsOf(tls), &address.port);
    builder.RegisterService(handlers_.get());
    std::vector<std::unique_ptr<grpc::experimental::ServerInterceptorFactoryInterface>> recorders;
    recorders.push_back(MakeCallRecorder(metrics_, tenants_));
    builder.experimental().SetInterceptorCreators(std::move(recorders));
    grpc_ = builder.BuildAndStart();
    if (grpc_ == nullptr) {
      return absl::UnavailableError(
          absl::StrCat("--listen: cannot listen on ", wanted, "; is the port in use?"));
    }
    grpc_->GetHealthCheckService()->SetServingStatus("liveness", true);
    return absl::OkStatus();
  }

  // Each has its own thread, so that a store which hangs delays no other.
  void StartUpkeep() {
    upkeep_.emplace_back(std::min(absl::Seconds(1), options_.stall_timeout / 4), [this] {
      calls_.CutStalled(options_.stall_timeout);
      uploads_.ForgetIdle();
    });
    upkeep_.emplace_back(absl::Seconds(1), [this, last = absl::OkStatus()]() mutable {
      const absl::Status probe = store_->Probe();
      if (probe.ok() != last.ok()) {
        LogLine(probe.ok() ? "info" : "error", probe.ok() ? "store_up" : "store_down")
            .Error(probe)
            .Write();
      }
      last = probe;
      SetReady(probe.ok());
    });
    upkeep_.emplace_back(
        std::min({absl::Minutes(1), options_.result_ttl / 4, options_.upload_ttl / 4}),
        [this] { Expire(); });
  }

  void Expire() {
    for (bool unfinished = true; unfinished && !stopping_;) {
      const absl::StatusOr<store::Expired> expired = store_->Expire();
      if (!expired.ok()) return LogLine("warning", "expiry_failed").Error(expired.status()).Write();
      if (expired->jobs + expired->uploads > 0) {
        LogLine("info", "expired")
            .Number("jobs", expired->jobs)
            .Number("uploads", expired->uploads)
            .Write();
      }
      unfinished = expired->unfinished;
    }
  }

  void SetReady(bool store_answers) {
    const std::lock_guard lock(readiness_mutex_);
    const bool ready = store_answers && !stopping_;
    if (ready_.exchange(ready) == ready) return;
    for (const char* name : {"", "readiness", "negpath.v1.NegpathService"}) {
      grpc_->GetHealthCheckService()->SetServingStatus(name, ready);
    }
  }

  void Stop(absl::Duration patience) {
    if (stopping_.exchange(true) || grpc_ == nullptr) return;
    const absl::Time deadline = absl::Now() + patience;
    SetReady(false);
    LogLine("info", "draining").Write();
    jobs_.Drain(patience);
    calls_.Close(deadline - absl::Now());
    // Long enough for statuses to leave; a health watch would never end by itself.
    grpc_->Shutdown(std::chrono::system_clock::now() + std::chrono::milliseconds(200));
  }

  std::vector<Reading> TakeReadings() {
    const CacheStats cache = graphs_.cache_stats();
    const auto reading = [](const char* name, const char* help, double value) {
      return Reading{absl::StrCat("negpath_", name), help, value};
    };
    std::vector<Reading> readings = {
        reading("ready", "1 while the store answers and no drain has begun.", ready_ ? 1 : 0),
        reading("open_streams", "Streaming calls under way.", calls_.open_streams()),
        reading("waiting_calls", "Solve calls that wait for their turn.", solver_.waiting_calls()),
        reading("max_queued_jobs", "Jobs that may wait.", options_.limits.max_queue),
        reading("reserved_memory_bytes", "Estimated memory of all work.", memory_.reserved()),
        reading("max_memory_bytes", "The limit on that estimate.", options_.limits.memory_bytes),
        reading("cache_bytes", "Memory of the cached graphs.", cache.bytes),
        reading("max_cache_bytes", "The limit on that memory.", options_.limits.cache_bytes),
        reading("cache_hits_total", "Solves whose graph was in the cache.", cache.hits),
        reading("cache_misses_total", "Graphs loaded from the store.", cache.misses),
        reading("cache_evictions_total", "Graphs dropped for want of room.", cache.evictions)};
    std::ranges::move(ProcessReadings(), std::back_inserter(readings));
    if (options_.store_url.empty()) {
      std::ranges::move(DiskReadings(options_.data_dir), std::back_inserter(readings));
    }
    if (certificate_expiry_) {
      readings.push_back(reading("certificate_expiry_time_seconds",
                                 "When the certificate in use ends, since 1970.",
                                 absl::ToUnixSeconds(*certificate_expiry_)));
    }
    // A scrape should not wait for a store that is known to be down.
    if (!ready_ && !stopping_) return readings;
    if (const absl::StatusOr<store::Usage> usage = store_->GetUsage(); usage.ok()) {
      readings.insert(
          readings.end(),
          {reading("queued_jobs", "Jobs that wait, on all replicas.", usage->queued_jobs),
           reading("running_jobs", "Jobs that run, on all replicas.", usage->running_jobs),
           reading("graphs", "Stored graphs.", usage->graphs),
           reading("unfinished_uploads", "Uploads not yet made graphs.", usage->unfinished_uploads),
           reading("stored_bytes", "Graphs and results, compressed.", usage->stored_bytes)});
    }
    return readings;
  }

  const ServerOptions options_;
  const Tenants tenants_;
  const std::unique_ptr<store::Store> store_;
  Metrics metrics_;
  MemoryBudget memory_{options_.limits.memory_bytes};
  Graphs graphs_{*store_, /*shared_store=*/!options_.store_url.empty(), options_.limits};
  Uploads uploads_{*store_, graphs_, memory_, options_.limits};
  Updates updates_{*store_, graphs_, memory_, options_.limits};
  Solver solver_{graphs_, memory_, metrics_, options_.limits};
  Jobs jobs_{*store_, graphs_, solver_, metrics_, options_.limits, options_.lease};
  Calls calls_{tenants_, metrics_, options_.max_streams};
  const std::unique_ptr<grpc::Service> handlers_ =
      MakeHandlers(calls_, graphs_, uploads_, updates_, solver_, jobs_);

  std::string address_;
  std::optional<absl::Time> certificate_expiry_;
  std::mutex readiness_mutex_;
  std::atomic<bool> ready_ = false;
  std::atomic<bool> stopping_ = false;
  std::unique_ptr<grpc::Server> grpc_;
  std::unique_ptr<HttpServer> http_;
  std::list<Ticker> upkeep_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const ServerOptions& options) {
  NEGPATH_ASSIGN_OR_RETURN(Address grpc, Address::Parse("--listen", options.listen));
  NEGPATH_RETURN_IF_ERROR(CheckExposure(grpc, options.access));
  std::optional<Address> http;
  if (!options.metrics_listen.empty()) {
    NEGPATH_ASSIGN_OR_RETURN(http, Address::Parse("--metrics-listen", options.metrics_listen));
  }
  NEGPATH_ASSIGN_OR_RETURN(const TlsFiles tls, TlsFiles::Load(options.access));
  NEGPATH_ASSIGN_OR_RETURN(Tenants tenants, Tenants::Load(options.access.token_file));
  NEGPATH_ASSIGN_OR_RETURN(std::unique_ptr<store::Store> store, OpenStore(options));
  auto server = std::make_unique<RunningServer>(options, std::move(tenants), std::move(store));
  NEGPATH_RETURN_IF_ERROR(server->Listen(std::move(grpc), std::move(http), tls));
  return server;
}

}  // namespace negpath::server

// negpathd: serves until SIGTERM or SIGINT, then drains.
#include <csignal>
#include <iostream>
#include <variant>

#include "absl/synchronization/mutex.h"
#include "server/flags.h"
#include "server/health_check.h"
#include "server/metrics/log.h"
#include "server/rpc/server.h"

namespace negpath::server {
namespace {

int ExitStatusOf(const absl::Status& error) { return absl::IsInvalidArgument(error) ? 2 : 1; }

int ReportHealth(const ServerOptions& options) {
  const absl::Status health = CheckHealth(options.metrics_listen);
  if (health.ok()) return 0;
  std::cerr << "negpathd: " << health.message() << "\n";
  return ExitStatusOf(health);
}

int Serve(const ServerOptions& options) {
  // Before any thread starts, so that all of them leave these signals to sigwait.
  sigset_t stop_signals;
  sigemptyset(&stop_signals);
  sigaddset(&stop_signals, SIGTERM);
  sigaddset(&stop_signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &stop_signals, nullptr);

  // Debian builds Abseil with this debugging aid on, which taxes every lock that gRPC takes.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);

  const auto running = Server::Start(options);
  if (!running.ok()) {
    LogLine("error", "cannot_start").Error(running.status()).Write();
    return ExitStatusOf(running.status());
  }
  int received = 0;
  sigwait(&stop_signals, &received);
  (*running)->Drain();
  return 0;
}

}  // namespace
}  // namespace negpath::server

int main(int argc, char** argv) {
  namespace server = negpath::server;
  const std::variant<server::Invocation, int> flags = server::ParseFlags(argc, argv);
  if (const int* exit_status = std::get_if<int>(&flags)) return *exit_status;

  // A closed pipe or a full disk is then an error of one write, not the end of the process.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const auto& [options, health_check] = std::get<server::Invocation>(flags);
  return health_check ? server::ReportHealth(options) : server::Serve(options);
}

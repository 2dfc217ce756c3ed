#include "client/cli/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <csignal>
#include <iostream>
#include <mutex>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/formats/text.h"

namespace negpath::cli {
namespace {

using Clock = StopToken::Clock;

std::atomic<bool> interrupted = false;
std::atomic<bool> pipe_closed = false;

// Guards the terminal and the variable below it.
std::mutex screen;
bool progress_is_shown = false;

// Apart from `screen`, so that no solver waits for a slow terminal.
std::mutex progress_lock;
Progress latest_progress;

void HandleSignals(void (*handler)(int)) {
  struct sigaction action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

void EraseProgress() {
  if (std::exchange(progress_is_shown, false)) std::cerr << "\r\x1b[K";
}

// A line that wrapped could not be erased.
size_t UsableWidth() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

std::string Bar(uint64_t done, uint64_t total) {
  constexpr size_t kWidth = 24;
  const double fraction = static_cast<double>(std::min(done, total)) / total;
  std::string bar(static_cast<size_t>(fraction * kWidth), '#');
  bar.resize(kWidth, '-');
  return absl::StrFormat("[%s] %3d%%  ", bar, static_cast<int>(100 * fraction));
}

std::string ProgressText() {
  const std::lock_guard lock(progress_lock);
  const Progress& progress = latest_progress;
  std::string text = progress.total > 0 ? Bar(progress.done, progress.total) : "";
  text += Printable(progress.phase);
  if (progress.scales > 0) absl::StrAppend(&text, ", scale ", progress.scales);
  if (progress.oracle_calls > 0)
    absl::StrAppend(&text, ", ", progress.oracle_calls, " oracle calls");
  if (progress.edge_scans > 0) absl::StrAppend(&text, ", ", progress.edge_scans, " edge scans");
  return text;
}

// Work that ends within a second shows nothing.
void Paint(const std::stop_token& finished) {
  const Clock::time_point start = Clock::now();
  std::condition_variable_any never;
  std::unique_lock lock(screen);
  while (!finished.stop_requested()) {
    const auto seconds = std::chrono::floor<std::chrono::seconds>(Clock::now() - start).count();
    const std::string text = ProgressText();
    if (seconds > 0 && !text.empty()) {
      const std::string line = absl::StrCat(seconds, " s  ", text);
      std::cerr << "\r" + line.substr(0, UsableWidth()) + "\x1b[K";
      progress_is_shown = true;
    }
    never.wait_for(lock, finished, std::chrono::milliseconds(200), [] { return false; });
  }
  EraseProgress();
}

}  // namespace

void Say(std::string_view message) {
  const std::lock_guard lock(screen);
  EraseProgress();
  std::cerr << "negpath: " + Printable(message) + "\n";
}

OutputTurn::OutputTurn() {
  static const bool kAtTerminal = isatty(STDOUT_FILENO) != 0;
  if (!kAtTerminal) return;
  lock_ = std::unique_lock(screen);
  EraseProgress();
}

OutputTurn::~OutputTurn() {
  if (lock_) std::cout.flush();
}

void EndIfPipeClosed() {
  if (pipe_closed) std::raise(SIGPIPE);
}

Wait::Wait(std::optional<absl::Duration> timeout)
    : stop_(timeout ? Clock::now() + absl::ToChronoNanoseconds(*timeout) : Clock::time_point::max(),
            [] { return interrupted.load(std::memory_order_relaxed); }),
      on_closed_pipe_(std::signal(SIGPIPE, [](int /*signal*/) { pipe_closed = true; })) {
  HandleSignals([](int /*signal*/) { interrupted = true; });
  if (isatty(STDERR_FILENO) != 0) painter_ = std::jthread(Paint);
}

Wait::~Wait() {
  HandleSignals(SIG_DFL);
  std::signal(SIGPIPE, on_closed_pipe_);
}

void Wait::Show(const Progress& progress) {
  const std::lock_guard lock(progress_lock);
  latest_progress = progress;
}

}  // namespace negpath::cli

// Everything on standard error: messages and, at a terminal, a line of progress. Also signals.
#pragma once

#include <mutex>
#include <optional>
#include <string_view>
#include <thread>

#include "absl/time/time.h"
#include "core/base/stats.h"
#include "core/base/stop.h"

namespace negpath::cli {

// Prints "negpath: MESSAGE" on a line of its own. Any thread may call it.
void Say(std::string_view message);

// While this lasts, standard output has the terminal to itself. Its holder must not call Say.
class OutputTurn {
 public:
  OutputTurn();
  OutputTurn(const OutputTurn&) = delete;
  OutputTurn& operator=(const OutputTurn&) = delete;
  ~OutputTurn();

 private:
  std::unique_lock<std::mutex> lock_;
};

// Ends the process by SIGPIPE, as any filter ends, if a Wait held that signal back.
void EndIfPipeClosed();

// A stretch of work that the user waits for; one at a time. While it lasts, a terminal shows its
// progress, and SIGINT or SIGTERM stops it in good order. A second signal ends the process.
// A closed pipe fails the write, so that the work can still remove what it put on a server.
class Wait {
 public:
  explicit Wait(std::optional<absl::Duration> timeout);
  Wait(const Wait&) = delete;
  Wait& operator=(const Wait&) = delete;
  ~Wait();

  const StopToken& stop() const { return stop_; }

  // Any thread may call it.
  static void Show(const Progress& progress);

 private:
  StopToken stop_;
  void (*on_closed_pipe_)(int);
  std::jthread painter_;
};

}  // namespace negpath::cli

// A parsed command line.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "client/cli/update.h"
#include "client/graph_source.h"
#include "core/engine/options.h"
#include "core/formats/read_options.h"
#include "core/formats/request.h"
#include "core/formats/table.h"
#include "core/generate/generate.h"

namespace negpath::cli {

enum ExitStatus {
  kAnswered = 0,
  kFailed = 1,
  kBadInput = 2,
  kNegativeCycle = 3,
  kNoPath = 4,
};

struct Arguments;

// A command prints its result on standard output, or returns an error for main to print.
using CommandResult = absl::StatusOr<ExitStatus>;
using Command = std::function<CommandResult(const Arguments&)>;

// Every string but the address is a file's path.
struct ServerArguments {
  // Empty means that the work is done in this process.
  std::string address;
  bool tls = false;
  std::string tls_ca;
  std::string tls_cert;
  std::string tls_key;
  std::string token_file;
  std::optional<absl::Duration> retry_for;
};

// The flags of `solve`.
struct PathsArguments {
  // Without what the members below add to it.
  PathsRequest request;
  std::string sources_file;
  std::string targets_file;
  Battery battery;
};

struct Arguments {
  // Whether `graph` is a `graphs/ID` and not also the path of a file.
  bool GraphIsStored() const;
  GraphSource Source() const;

  Command command;
  // A path, "-" or `graphs/ID`.
  std::string graph;
  // Of a stored graph; 0 means the latest.
  uint64_t revision = 0;
  std::string job;
  std::string result_file;

  PathsArguments paths;
  CyclesRequest cycles;
  ScheduleRequest schedule;
  DecompositionQuery decomposition;
  UpdateArguments update;
  GenerateOptions generate;

  ReadOptions read;
  SolveOptions solve;
  ServerArguments server;

  std::optional<absl::Duration> timeout;
  bool detach = false;
  OutputFormat output = OutputFormat::kCsv;
  std::string stats_file;
};

// An ExitStatus means that help, the version or a usage error has been printed.
std::variant<Arguments, ExitStatus> ParseArguments(int argc, const char* const* argv);

}  // namespace negpath::cli

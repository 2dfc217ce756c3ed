#include "server/flags.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "core/formats/text.h"
#include "core/graph/ids.h"
#include "server/machine.h"

namespace negpath::server {
namespace {

constexpr int kUsageError = 2;

// Adds flags to one section of the help, each with its variable and its default.
class Section {
 public:
  Section(CLI::App& app, std::string title) : app_(app), title_(std::move(title)) {}

  void Text(const std::string& flag, const std::string& type, std::string& value,
            const std::string& help) {
    Add(flag, type, value, help, [&value](const std::string& text) {
      value = text;
      return true;
    });
  }

  template <typename Integer>
  void Count(const std::string& flag, Integer& value, uint64_t most, const std::string& help) {
    Add(flag, "N", absl::StrCat(value), help, [&value, most, flag](const std::string& text) {
      if (absl::SimpleAtoi(text, &value) && value >= 1 && static_cast<uint64_t>(value) <= most) {
        return true;
      }
      throw Unexpected(flag, absl::StrCat("a whole number from 1 to ", most), text);
    });
  }

  void Time(const std::string& flag, absl::Duration& value, absl::Duration least,
            const std::string& help) {
    Add(flag, "TIME", absl::FormatDuration(value), help,
        [&value, least, flag](const std::string& text) {
          // Sums of times and durations then fit 64 bits of nanoseconds.
          const absl::Duration most = absl::Hours(1'000'000);
          if (absl::ParseDuration(text, &value) && value >= least && value <= most) return true;
          throw Unexpected(
              flag,
              absl::StrCat("a time such as 30s or 2h, from ", absl::FormatDuration(least), " to ",
                           absl::FormatDuration(most)),
              text);
        });
  }

  void Size(const std::string& flag, uint64_t& value, const std::string& help) {
    Add(flag, "SIZE", absl::StrCat(value >> 20, "MiB"), help,
        [&value, flag](const std::string& text) {
          absl::string_view digits = text;
          const int shift = absl::ConsumeSuffix(&digits, "KiB")   ? 10
                            : absl::ConsumeSuffix(&digits, "MiB") ? 20
                            : absl::ConsumeSuffix(&digits, "GiB") ? 30
                                                                  : 0;
          if (!absl::SimpleAtoi(digits, &value) || value > uint64_t{1} << (60 - shift)) {
            throw Unexpected(flag, "a whole number of bytes, KiB, MiB or GiB, such as 512MiB",
                             text);
          }
          value <<= shift;
          return true;
        });
  }

  void Switch(const std::string& flag, bool& value, const std::string& help) {
    Describe(*app_.add_flag(flag, value, help), flag);
  }

 private:
  static CLI::ValidationError Unexpected(const std::string& flag, const std::string& wanted,
                                         const std::string& text) {
    return CLI::ValidationError(flag, absl::StrCat("expected ", wanted, ", not ", Quote(text)));
  }

  void Add(const std::string& flag, const std::string& type, const std::string& shown_default,
           const std::string& help, const std::function<bool(const std::string&)>& set) {
    const auto set_last = [set](const CLI::results_t& values) { return set(values.back()); };
    Describe(*app_.add_option(flag, set_last, help)->type_name(type)->default_str(shown_default),
             flag);
  }

  void Describe(CLI::Option& option, const std::string& flag) {
    const std::string name = absl::StrReplaceAll(flag.substr(2), {{"-", "_"}});
    option.envname("NEGPATH_" + absl::AsciiStrToUpper(name))->group(title_)->take_last();
  }

  CLI::App& app_;
  std::string title_;
};

std::string DefaultDataDir() {
  const auto variable = [](const char* name) -> std::string {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
  };
  if (const std::string base = variable("XDG_DATA_HOME"); !base.empty()) return base + "/negpath";
  if (const std::string home = variable("HOME"); !home.empty())
    return home + "/.local/share/negpath";
  return "";
}

ServerOptions DefaultOptions() {
  const Machine machine = InspectMachine();
  ServerOptions options;
  options.data_dir = DefaultDataDir();
  options.limits.threads = machine.cores;
  options.limits.workers = std::max(1, machine.cores / 2);
  options.limits.memory_bytes = machine.memory_bytes / 2;
  options.limits.cache_bytes = machine.memory_bytes / 4;
  return options;
}

void AddAccessFlags(CLI::App& app, AccessOptions& access) {
  Section section(app, "Access");
  section.Text("--tls-cert", "FILE", access.tls_cert, "The server's certificate chain, in PEM");
  section.Text("--tls-key", "FILE", access.tls_key, "Its private key, in PEM");
  section.Text("--tls-client-ca", "FILE", access.tls_client_ca,
               "Require client certificates signed by these authorities");
  section.Text("--token-file", "FILE", access.token_file,
               "Require bearer tokens; each line is TENANT TOKEN");
  section.Switch("--allow-insecure", access.allow_insecure,
                 "Listen beyond loopback without TLS or without credentials");
}

void AddStorageFlags(CLI::App& app, ServerOptions& options) {
  Section section(app, "Storage");
  section.Text("--data-dir", "DIR", options.data_dir, "Where graphs, jobs and results are kept");
  section.Text("--store", "URL", options.store_url, "postgresql://..., in place of --data-dir");
  section.Time("--result-ttl", options.result_ttl, absl::Seconds(1),
               "From a job's end to its removal");
  section.Time("--upload-ttl", options.upload_ttl, absl::Seconds(1),
               "From an unfinished upload's last piece to its removal");
  section.Count("--max-attempts", options.max_attempts, 1'000'000,
                "Fail a job that has been interrupted this often");
  section.Time("--lease", options.lease, absl::Milliseconds(200),
               "How long a silent replica keeps its job");
}

void AddLimitFlags(CLI::App& app, ServerOptions& options) {
  Limits& limits = options.limits;
  Section section(app, "Limits");
  section.Count("--workers", limits.workers, 1024, "Large jobs that run at once");
  section.Count("--threads", limits.threads, 1024, "Threads for one solve");
  section.Count("--max-queue", limits.max_queue, 1'000'000, "Jobs that may wait");
  section.Count("--max-streams", options.max_streams, 10'000, "Streaming calls open at once");
  section.Size("--max-memory", limits.memory_bytes, "Estimated memory of all work under way");
  section.Size("--cache-size", limits.cache_bytes, "Memory for loaded graphs between solves");
  section.Count("--max-vertices", limits.max_vertices, kMaxVertices, "Of a new graph");
  section.Count("--max-edges", limits.max_edges, kMaxEdges, "Of a new graph");
  section.Size("--max-upload-size", limits.max_upload_bytes, "Of an uploaded file");
  section.Size("--max-result-size", limits.max_result_bytes, "Of a job's stored result");
  section.Time("--max-job-time", limits.max_job_time, absl::Milliseconds(1),
               "Of one solve, in a job or a call");
  section.Time("--stall-timeout", options.stall_timeout, absl::Milliseconds(100),
               "Cut a stream whose client neither reads nor writes for this long");
  section.Time("--max-connection-age", options.max_connection_age, absl::ZeroDuration(),
               "Ask a client to connect anew after this long, or never if 0; its calls go on");
  section.Time("--drain-timeout", options.drain_timeout, absl::ZeroDuration(),
               "After SIGTERM, how long running work may go on");
}

int UsageError(const std::string& message) {
  std::cerr << "negpathd: " << message << "\nTry negpathd --help.\n";
  return kUsageError;
}

}  // namespace

std::variant<Invocation, int> ParseFlags(int argc, char** argv) {
  Invocation invocation = {.options = DefaultOptions()};
  ServerOptions& options = invocation.options;
  CLI::App app("Serves exact shortest paths with negative weights over gRPC.", "negpathd");
  app.set_version_flag("--version", "negpathd " NEGPATH_VERSION);
  // It has no variable, which a probe would share with the server that it asks.
  app.add_flag("--health-check", invocation.health_check,
               "Exit with 0 if the server at --metrics-listen is ready, else with 1");
  app.allow_extras();
  Section addresses(app, "Addresses (port 0 picks a free one, which is logged)");
  addresses.Text("--listen", "HOST:PORT", options.listen, "For gRPC");
  addresses.Text("--metrics-listen", "HOST:PORT", options.metrics_listen,
                 "For /metrics, /livez and /readyz; \"\" or off for none");
  AddStorageFlags(app, options);
  AddAccessFlags(app, options.access);
  AddLimitFlags(app, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return UsageError(error.what());
  }
  // Only a flag's name is repeated: a stray value may be a database URL with its password.
  if (const std::vector<std::string> extras = app.remaining(); !extras.empty()) {
    const std::string& first = extras.front();
    return UsageError(first.starts_with("-")
                          ? "unknown flag " + Quote(first.substr(0, first.find('=')))
                          : "an argument belongs to no flag");
  }
  if (options.metrics_listen == "off") options.metrics_listen.clear();
  return invocation;
}

}  // namespace negpath::server

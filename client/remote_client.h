// The client of a negpathd: Client's questions, and stored graphs and jobs.
//
// Every call resumes by itself after a broken link, a restart or a refusal with a retry hint, and
// never makes a graph or a job twice. It gives up after `retry_for` without progress.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "client/client.h"
#include "core/update/edit.h"

namespace negpath {

// Each is PEM text.
struct TlsOptions {
  // Empty means the system's authorities.
  std::string root_certificates;
  // For mutual TLS.
  std::string certificate_chain;
  std::string private_key;
};

struct ConnectOptions {
  // HOST:PORT.
  std::string server;
  std::optional<TlsOptions> tls;
  // A bearer token, or empty.
  std::string token;
  // At most a second, while the server has never been reached.
  absl::Duration retry_for = absl::Minutes(1);
  // Told of trouble that does not fail the call: a retry, or something left on the server. It may
  // be called from several threads at once.
  std::function<void(const std::string&)> on_warning;
};

struct CallOptions {
  StopToken stop;
  // Told now and then how an upload or a job is getting on.
  std::function<void(const Progress&)> on_progress;
};

struct JobInfo {
  // `jobs/ID`.
  std::string name;
  std::string graph;
  // "shortest_paths", "cycle", "potential", "decomposition", "components" or "schedule".
  std::string question;
  // "queued", "running", "succeeded", "failed" or "cancelled".
  std::string state;
  uint32_t attempts = 0;
  std::optional<Progress> progress;
  std::optional<Stats> stats;
  // Why it failed or was cancelled.
  absl::Status error;
  absl::Time create_time;
  std::optional<absl::Time> end_time;
};

struct UpdateOptions {
  // As in EditOptions.
  bool refuse_negative_cycle = false;
};

struct UpdateResult {
  // The new revision, or the one on which the edits were refused.
  GraphInfo graph;
  EditOutcome outcome;
};

class Connection;

class RemoteClient final : public Client {
 public:
  // Checks the options; the first call opens the link.
  static absl::StatusOr<std::unique_ptr<RemoteClient>> Connect(ConnectOptions options);
  ~RemoteClient() override;

  // These send a file's bytes unparsed, and remove the graph and job that they make, however they
  // end. Many sources are streamed and never stored: after a break, those that are left are asked
  // for again, and the stats count only those.
  absl::StatusOr<Stats> Ask(const GraphSource& graph, const Request& request,
                            const SolveOptions& options, ResultSink& sink) override;
  absl::StatusOr<Report> Solve(const GraphSource& graph, const Query& query,
                               const SolveOptions& options) override;

  absl::StatusOr<GraphInfo> UploadGraph(const GraphSource& file, const CallOptions& call = {});
  absl::StatusOr<GraphInfo> GetGraph(const std::string& name, const CallOptions& call = {});
  absl::StatusOr<GraphInfo> GetRevision(const StoredGraph& graph, const CallOptions& call = {});
  absl::StatusOr<std::vector<GraphInfo>> ListGraphs(const CallOptions& call = {});
  // Makes the edits as a new revision, as GraphEditor::Apply does in process. ABORTED if `graph`
  // names a revision that is no longer the latest.
  absl::StatusOr<UpdateResult> UpdateGraph(const StoredGraph& graph, std::span<const Edit> edits,
                                           const UpdateOptions& options = {},
                                           const CallOptions& call = {});
  absl::Status DeleteGraph(const std::string& name, const CallOptions& call = {});

  // `options.stop` ends this call; the job goes on. No `timeout` means the server's limit.
  absl::StatusOr<JobInfo> CreateJob(const StoredGraph& graph, const Query& query,
                                    const SolveOptions& options,
                                    std::optional<absl::Duration> timeout = std::nullopt);
  // The same for any Request.
  absl::StatusOr<JobInfo> StartJob(const StoredGraph& graph, const Request& request,
                                   const SolveOptions& options,
                                   std::optional<absl::Duration> timeout = std::nullopt);
  absl::StatusOr<JobInfo> GetJob(const std::string& name, const CallOptions& call = {});
  absl::StatusOr<std::vector<JobInfo>> ListJobs(const CallOptions& call = {});
  // Waits for the job to end. A job that failed or was cancelled gives its own error.
  absl::StatusOr<Report> ReadJobResult(const std::string& name, const CallOptions& call = {});
  // The same for any job, as Ask would hand it over.
  absl::StatusOr<Stats> StreamJobResult(const std::string& name, ResultSink& sink,
                                        const CallOptions& call = {});
  absl::StatusOr<JobInfo> CancelJob(const std::string& name, const CallOptions& call = {});
  absl::Status DeleteJob(const std::string& name, const CallOptions& call = {});

 private:
  explicit RemoteClient(std::unique_ptr<Connection> connection);

  std::unique_ptr<Connection> connection_;
};

}  // namespace negpath

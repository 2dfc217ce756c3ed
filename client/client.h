// Asks questions of graph files, in this process or through a server, with the same answers.
//
//   std::unique_ptr<Client> client = InProcessClient();  // Or RemoteClient::Connect(...).
//   Result result;
//   absl::StatusOr<Stats> stats =
//       client->Ask(GraphFile{"roads.gr"}, {PathsRequest{.sources = {"1", "7"}}}, {}, result);
#pragma once

#include <functional>
#include <memory>

#include "absl/status/statusor.h"
#include "client/graph_info.h"
#include "client/graph_source.h"
#include "core/engine/options.h"
#include "core/formats/query.h"
#include "core/formats/report.h"
#include "core/formats/result.h"

namespace negpath {

// Any number of threads may share one.
class Client {
 public:
  virtual ~Client() = default;

  // A negative cycle is an answer. `options.stop` and `options.threads` govern the reading too; the
  // pointers in `options` do not reach a server. Errors are those of GraphReader and of the
  // engine's Solve, and NOT_FOUND for a graph that does not exist.
  virtual absl::StatusOr<Report> Solve(const GraphSource& graph, const Query& query,
                                       const SolveOptions& options) = 0;

  // The same for any Request. Hands `sink` each finding once, in order, and holds only a few at a
  // time, so an error may follow some findings. An error of the sink ends the work and is returned.
  //
  // `options.on_progress` hears of the phases "reading" or "uploading", counted in bytes; then of
  // "storing the graph", "queued" and "solving" or the solver's own; and of "downloading".
  //
  // The default goes through Solve, and is UNIMPLEMENTED for what no Query can ask.
  virtual absl::StatusOr<Stats> Ask(const GraphSource& graph, const Request& request,
                                    const SolveOptions& options, ResultSink& sink);

 protected:
  // Solve, for a client that overrides Ask.
  absl::StatusOr<Report> SolveByAsking(const GraphSource& graph, const Query& query,
                                       const SolveOptions& options);
};

std::unique_ptr<Client> InProcessClient();

// Reads a GraphFile or a GraphText block by block. `threads` and `stop` replace the source's own.
absl::StatusOr<NamedGraph> LoadGraph(const GraphSource& source, int threads = 0,
                                     const StopToken& stop = {});
// Also tells `on_progress`, which may be null, of the bytes read.
absl::StatusOr<NamedGraph> LoadGraph(const GraphSource& source, int threads, const StopToken& stop,
                                     const std::function<void(const Progress&)>& on_progress);

}  // namespace negpath

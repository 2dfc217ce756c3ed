#include <utility>

#include "client/client.h"
#include "client/input.h"
#include "core/ask/ask.h"
#include "core/base/status_macros.h"
#include "core/base/stopwatch.h"
#include "core/formats/reader.h"

namespace negpath {
namespace {

class InProcess final : public Client {
 public:
  absl::StatusOr<Report> Solve(const GraphSource& source, const Query& query,
                               const SolveOptions& options) override {
    return SolveByAsking(source, query, options);
  }

  absl::StatusOr<Stats> Ask(const GraphSource& source, const Request& request,
                            const SolveOptions& options, ResultSink& sink) override {
    const Stopwatch watch;
    NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph,
                             LoadGraph(source, options.threads, options.stop, options.on_progress));
    const double load_seconds = watch.Seconds();

    if (options.on_progress) options.on_progress({.phase = "solving"});
    NEGPATH_ASSIGN_OR_RETURN(Stats stats, negpath::Ask(graph, request, options, sink));
    stats.load_seconds = load_seconds;
    return stats;
  }
};

}  // namespace

std::unique_ptr<Client> InProcessClient() { return std::make_unique<InProcess>(); }

absl::StatusOr<NamedGraph> LoadGraph(const GraphSource& source, int threads,
                                     const StopToken& stop) {
  return LoadGraph(source, threads, stop, nullptr);
}

absl::StatusOr<NamedGraph> LoadGraph(const GraphSource& source, int threads, const StopToken& stop,
                                     const std::function<void(const Progress&)>& on_progress) {
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(source, Input::Passes::kOne));
  ReadOptions options = input.options();
  options.threads = threads;
  options.stop = stop;
  GraphReader reader(std::move(options));
  for (uint64_t offset = 0;;) {
    if (on_progress) on_progress({.phase = "reading", .done = offset, .total = input.size()});
    NEGPATH_ASSIGN_OR_RETURN(const std::string_view block, input.Read(offset, stop));
    NEGPATH_RETURN_IF_ERROR(reader.Feed(block));
    if (block.size() < Input::kBlockBytes) return std::move(reader).Finish();
    offset += block.size();
  }
}

}  // namespace negpath

#include <chrono>
#include <utility>

#include "client/client.h"
#include "client/input.h"
#include "core/base/status_macros.h"
#include "core/engine/engine.h"
#include "core/formats/reader.h"

namespace negpath {
namespace {

class InProcess final : public Client {
 public:
  absl::StatusOr<Report> Solve(const GraphSource& source, const Query& query,
                               const SolveOptions& options) override {
    if (options.on_progress) options.on_progress({.phase = "reading"});
    const auto start = std::chrono::steady_clock::now();
    NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph,
                             LoadGraph(source, options.threads, options.stop));
    const std::chrono::duration<double> load_time = std::chrono::steady_clock::now() - start;

    if (options.on_progress) options.on_progress({.phase = "solving"});
    NEGPATH_ASSIGN_OR_RETURN(const Question question, Resolve(query, graph.names, graph.scale));
    NEGPATH_ASSIGN_OR_RETURN(Solution solution, negpath::Solve(graph.graph, question, options));
    solution.stats.load_seconds = load_time.count();
    return MakeReport(graph, std::move(solution.answer), std::move(solution.stats));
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

// What Ask refuses, and how it treats its sink, its potential and its stop token.
#include <chrono>
#include <functional>
#include <limits>
#include <thread>
#include <utility>

#include "tests/core/ask/asking.h"

namespace negpath::test {
namespace {

auto IsRefusal(const char* words) { return IsError(absl::StatusCode::kInvalidArgument, words); }

NamedGraph Cities() { return Named({{"Paris", "Marseille", -3}, {"Marseille", "7", 1}}); }

absl::Status Refusal(const Request& request, const SolveOptions& options = {},
                     const NamedGraph& graph = Cities()) {
  Result result;
  absl::Status status = Ask(graph, request, options, result).status();
  EXPECT_EQ(result.header.vertex_count, 0) << "the sink has begun";
  return status;
}

class CallingSink final : public ResultSink {
 public:
  explicit CallingSink(std::function<absl::Status()> call) : call_(std::move(call)) {}

  absl::Status Begin(const ResultHeader& /*header*/) override { return absl::OkStatus(); }
  absl::Status Add(Finding /*finding*/) override { return call_(); }

 private:
  std::function<absl::Status()> call_;
};

TEST(RequestTest, RefusesWhatMakesNoSenseByName) {
  const auto with = [](PathsRequest request) {
    request.sources = {"Paris"};
    return Refusal({request});
  };
  constexpr OnCycle kInfinity = OnCycle::kMinusInfinity;
  EXPECT_THAT(Refusal({PathsRequest{}}), IsRefusal("need a source"));
  EXPECT_THAT(with({.all_pairs = true}), IsRefusal("all-pairs cannot"));
  EXPECT_THAT(with({.max_hops = 1, .on_cycle = kInfinity}), IsRefusal("max-hops cannot"));
  EXPECT_THAT(with({.on_cycle = kInfinity, .battery = {{"1"}}}), IsRefusal("with minus-infinity"));
  EXPECT_THAT(with({.longest = true, .battery = {{"1"}}}), IsRefusal("with longest"));
  EXPECT_THAT(with({.reverse = true, .battery = {{"1"}}}), IsRefusal("with reverse"));
  EXPECT_THAT(with({.battery = {{"-1"}}}), IsRefusal("capacity \"-1\" is negative"));
  EXPECT_THAT(with({.battery = {{"1", "2"}}}), IsRefusal("more than the battery's capacity"));
  EXPECT_THAT(with({.battery = {{"1e38"}}}), IsRefusal("too large"));
  EXPECT_THAT(with({.battery = {{"1e-30"}}}), IsRefusal("does not fit 64 bits"));
  EXPECT_THAT(Refusal({CyclesRequest{.count = 0}}), IsRefusal("at least 1"));
}

TEST(RequestTest, ASimulatorNamesWhatItLacks) {
  const std::vector<std::pair<Request, const char*>> lacking = {
      {{PathsRequest{.all_pairs = true}}, "all-pairs"},
      {{PathsRequest{.sources = {"7", "7"}}}, "several sources"},
      {{PathsRequest{.sources = {"7"}, .max_hops = 2}}, "max-hops"},
      {{PathsRequest{.sources = {"7"}, .on_cycle = OnCycle::kMinusInfinity}}, "minus-infinity"},
      {{PathsRequest{.sources = {"7"}, .battery = {{"1"}}}}, "battery"},
      {{CyclesRequest{.best = true}}, "best cycle"},
      {{ScheduleRequest{"7"}}, "schedule"}};
  for (const auto& [request, name] : lacking) {
    EXPECT_THAT(Refusal(request, {.backend = BackendKind::kCongest}), IsRefusal(name));
    EXPECT_THAT(Refusal(request, {.backend = BackendKind::kQuantum}), IsRefusal("quantum"));
  }
}

TEST(RequestTest, SuggestsTheNameThatWasMeant) {
  const auto to = [](const char* target) {
    return Refusal({PathsRequest{.sources = {"Paris"}, .targets = {target}}});
  };
  for (const char* typo : {"paris", "Pairs", "Pari", "Parris", " Paris "}) {
    EXPECT_THAT(to(typo), IsRefusal("is not a vertex; did you mean \"Paris\"?")) << typo;
  }
  EXPECT_THAT(to("marsaile"), IsRefusal("did you mean \"Marseille\"?"));
  EXPECT_THAT(to("7.0"), IsRefusal("did you mean \"7\"?"));
  EXPECT_THAT(to("8"), IsRefusal("the target \"8\" is not a vertex; the graph's first vertex"));
  EXPECT_THAT(Refusal({ScheduleRequest{"Rome"}}), IsRefusal("the zero \"Rome\" is not a vertex"));
}

TEST(RequestTest, DoesNotTrustAGivenPotential) {
  const Request request = {PathsRequest{.sources = {"Paris"}, .targets = {"7"}}};
  const Potential wrong = {Distances(Buffer<int64_t>(3, 0))};
  EXPECT_THAT(Refusal(request, {.potential = &wrong}), IsRefusal("potential is wrong"));
  const Potential other = {Distances(Buffer<int64_t>(2, 0))};
  EXPECT_THAT(Refusal(request, {.potential = &other}), IsRefusal("potential is wrong"));
  const Potential huge = {Distances(Buffer<Distance>{Distance{1} << 125, 0, 0})};
  EXPECT_EQ(EdgesOf(Answered(Cities(), request, {.potential = &huge}).findings.at(0).path), "0 1");
}

TEST(RequestTest, NamesANegativeEdgeByItsPosition) {
  NamedGraph graph = Cities();
  graph.origin.positions = {EdgeId{4}, EdgeId{5}};
  EXPECT_THAT(Refusal({DecompositionQuery{"3"}}, {}, graph), IsRefusal("edge 4 "));
}

TEST(RequestTest, SendsProofsOnlyOnRequest) {
  for (const Request& request : {Request{PathsRequest{.sources = {"Paris"}, .targets = {"7"}}},
                                 Request{ScheduleRequest{"7"}}}) {
    Result result;
    ASSERT_TRUE(Ask(Cities(), request, {}, result).ok());
    EXPECT_EQ(result.findings.at(0).potentials.size(), 0);
  }
}

TEST(RequestTest, CallsTheSinkOnTheCallersThreadAndReturnsItsError) {
  const NamedGraph graph = Named(GraphOf(500, Chain(500, -1)));
  int calls = 0;
  CallingSink sink([&, caller = std::this_thread::get_id()] {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return ++calls < 300 ? absl::OkStatus() : absl::DataLossError("disk full");
  });
  EXPECT_EQ(Ask(graph, {PathsRequest{.all_pairs = true}}, {}, sink).status(),
            absl::DataLossError("disk full"));
  EXPECT_EQ(calls, 300);
}

TEST(RequestTest, SendsNothingAfterItIsCancelled) {
  const SolveOptions options;
  int calls = 0;
  CallingSink sink([&] {
    ++calls;
    options.stop.Cancel();
    return absl::OkStatus();
  });
  EXPECT_TRUE(
      absl::IsCancelled(Ask(Cities(), {PathsRequest{.all_pairs = true}}, options, sink).status()));
  EXPECT_EQ(calls, 1);
}

TEST(RequestTest, EndlessHopsEndAtTheDeadlineOrAtTheLimitOnWalks) {
  const NamedGraph graph = Named({{"s", "s", -1}});
  PathsRequest request = {.sources = {"s", "s"}, .max_hops = UINT32_MAX};
  const StopToken soon(StopToken::Clock::now() + std::chrono::milliseconds(20));
  EXPECT_TRUE(absl::IsDeadlineExceeded(Refusal({request}, {.stop = soon}, graph)));
  request.sources = request.targets = {"s"};
  EXPECT_THAT(Refusal({request}, {}, graph),
              IsError(absl::StatusCode::kResourceExhausted, "too long to list"));
}

TEST(RequestTest, ProgressCountsTheSources) {
  Progress last;
  const SolveOptions options = {.on_progress = [&](const Progress& progress) { last = progress; }};
  Answered(Cities(), {PathsRequest{.all_pairs = true}}, options);
  EXPECT_EQ(last.phase, "distances");
  EXPECT_EQ(last.total, 3);
}

TEST(RequestTest, AKnownPotentialSettlesThatThereIsNoCycleOnlyIfItIsRight) {
  const NamedGraph graph = Cities();
  const Potential right = {Answered(graph, {PotentialQuery{}}).findings.at(0).potentials};
  Buffer<int64_t> prices(graph.graph.vertex_count(), 0);
  prices[graph.graph.head(EdgeId{0})] = 1'000'000;
  const Potential wrong = {Distances(std::move(prices))};
  for (const Potential* given : {&right, &wrong}) {
    Result result;
    const Stats stats =
        Ask(graph, {CyclesRequest{.count = 2}}, {.potential = given}, result).value();
    EXPECT_EQ(result.findings.at(0).kind, Finding::Kind::kPotential);
    EXPECT_EQ(stats.edge_scans == 0, given == &right);
  }
}

TEST(RequestTest, EstimatesGrowWithTheSourcesButMemoryDoesNot) {
  const auto estimate = [](const PathsRequest& request) {
    return EstimateAsk({request}, 100'000, 400'000, {.threads = 2});
  };
  const AskEstimate one = estimate({.sources = {"1"}});
  const AskEstimate all = estimate({.all_pairs = true});
  EXPECT_EQ(one.cost, 500'000);
  EXPECT_EQ(all.cost, 100'000 * one.cost);
  EXPECT_LT(all.bytes, 4 * one.bytes);
  EXPECT_EQ(estimate({.all_pairs = true, .max_hops = UINT32_MAX}).cost,
            std::numeric_limits<int64_t>::max());
}

}  // namespace
}  // namespace negpath::test

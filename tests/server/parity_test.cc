// Each route to a real server gives the findings that the same question gives in process.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "client/input.h"
#include "client/remote_client.h"
#include "server/rpc/server.h"
#include "tests/server/wire/show.h"

namespace negpath {
namespace {

constexpr char kRoads[] = "from,to,weight\ns,a,4\na,t,-3.5\ns,x,inf\ns,t,2\nt,u,1\nu,s,3\n";
constexpr char kTrap[] = "from,to,weight\na,b,-2\nb,a,1\ns,a,1\nb,t,0\ns,u,4\nu,w,-1\nx,x,-1\n";
constexpr char kRates[] = "from,to,rate\nUSD,EUR,0.9\nEUR,JPY,160\nJPY,USD,0.007\n";
constexpr char kQuotes[] = "pair,bid,ask\nEUR/USD,1.1,1.2\nUSD/JPY,150,151\nEUR/JPY,190,191\n";
constexpr char kPlan[] = "build - start >= 3\nend - build >= 4.5\nend - start <= 30\n";
constexpr char kConflict[] = "end - start >= 31\n\nend - start <= 30\n";
constexpr char kHuge[] = "p sp 3 2\na 1 2 -9223372036854775808\na 2 3 -9223372036854775808\n";

struct Case {
  const char* name;
  const char* text;
  Request request;
  ReadOptions options = {};
};

std::vector<Case> Cases() {
  const ReadOptions rates{.weights = WeightKind::kRate};
  return {{"Targets", kRoads, {PathsRequest{.sources = {"s", "a"}, .targets = {"u", "x", "s"}}}},
          {"AllPairs", kRoads, {PathsRequest{.all_pairs = true}}},
          {"AllPairsOfNothing", "p sp 0 0\n", {PathsRequest{.all_pairs = true}}},
          {"SomeSourcesSpoiled", kTrap, {PathsRequest{.all_pairs = true}}},
          {"SomePathsSpoiled", kTrap, {PathsRequest{.sources = {"s", "u"}, .targets = {"w", "t"}}}},
          {"Reverse", kRoads, {PathsRequest{.sources = {"t"}, .reverse = true}}},
          {"BeyondInt64", kHuge, {PathsRequest{.sources = {"1"}}}},
          {"Longest",
           "p sp 3 2\na 1 2 5\na 1 2 7\n",
           {PathsRequest{.sources = {"1"}, .longest = true}}},
          {"MaxHops", kTrap, {PathsRequest{.sources = {"s"}, .targets = {"t"}, .max_hops = 7}}},
          {"MaxHopsToAll", kTrap, {PathsRequest{.sources = {"s"}, .max_hops = 3}}},
          {"MinusInfinity",
           kTrap,
           {PathsRequest{.sources = {"s"}, .on_cycle = OnCycle::kMinusInfinity}}},
          {"Unbounded",
           kTrap,
           {PathsRequest{
               .sources = {"s"}, .targets = {"t", "w"}, .on_cycle = OnCycle::kMinusInfinity}}},
          {"Battery",
           kRoads,
           {PathsRequest{.sources = {"s"}, .targets = {"u"}, .battery = Battery{"4.125", "4"}}}},
          {"BestCycle", kRoads, {CyclesRequest{.best = true}}},
          {"Acyclic", kHuge, {CyclesRequest{.best = true}}},
          {"Cycles", kTrap, {CyclesRequest{.count = 5}}},
          {"Arbitrage", kRates, {CyclesRequest{.fee = "0.1%"}}, rates},
          {"BidAndAsk", kQuotes, {CyclesRequest{}}},
          {"Schedule", kPlan, {ScheduleRequest{"start"}}},
          {"Conflict", kConflict, {ScheduleRequest{"start"}}},
          {"Undirected", kRoads, {PotentialQuery{}}, {.undirected = true}},
          {"Rounded", "u,v,w\na,b,1e-30\nb,a,-1000\n", {CyclesRequest{}}, {.precision = 3}},
          {"Transposed", kRoads, {ComponentsQuery{}}, {.transpose = true}},
          {"Spelled",
           "caf\xe9|b|1,5\nb|c|\n",
           {PathsRequest{.sources = {"caf\u00e9"}}},
           {.format = Format::kCsv,
            .default_weight = "2",
            .header = false,
            .delimiter = "|",
            .decimal_mark = ",",
            .encoding = "windows-1252"}},
          {"Parts", "p sp 2 1\na 1 2 9\n", {DecompositionQuery{"5"}}}};
}

// Has no cache, so a stored graph is read back for every question.
class Parity : public testing::Test {
 protected:
  void SetUp() override {
    directory_ = testing::TempDir() + "negpath-parity-XXXXXX";
    ASSERT_NE(mkdtemp(directory_.data()), nullptr);
    server_ = server::Server::Start({.listen = "127.0.0.1:0",
                                     .metrics_listen = "",
                                     .data_dir = directory_,
                                     .limits = {.cache_bytes = 0}})
                  .value();
    remote_ = RemoteClient::Connect({.server = server_->address()}).value();
  }

  void TearDown() override {
    server_.reset();
    std::filesystem::remove_all(directory_);
  }

  // The result, or the error.
  static std::string Answer(Client& client, const GraphSource& graph, const Request& request) {
    Result result;
    const absl::Status status = client.Ask(graph, request, {.threads = 1}, result).status();
    return status.ok() ? Show(result)
                       : absl::StrCat("error ", status.raw_code(), ": ", status.message());
  }

  std::string Detached(const StoredGraph& graph, const Request& request) {
    Result result;
    const JobInfo job = remote_->StartJob(graph, request, {.threads = 1}).value();
    EXPECT_EQ(remote_->StreamJobResult(job.name, result).status(), absl::OkStatus());
    return Show(result);
  }

  std::string directory_;
  std::unique_ptr<server::Server> server_;
  std::unique_ptr<RemoteClient> remote_;
  const std::unique_ptr<Client> local_ = InProcessClient();
};

TEST_F(Parity, EveryRouteGivesTheSameFindings) {
  for (auto [name, text, request, options] : Cases()) {
    const GraphText file{text, options};
    for (const bool with_proof : {false, true}) {
      SCOPED_TRACE(absl::StrCat(name, with_proof ? " with proof" : ""));
      request.with_proof = with_proof;
      const std::string expected = Answer(*local_, file, request);
      EXPECT_FALSE(expected.starts_with("error")) << expected;
      if (expected.starts_with("error")) continue;
      EXPECT_EQ(Answer(*remote_, file, request), expected);
      // A graph of its own for each, since a stored potential may change the choice among ties.
      EXPECT_EQ(Answer(*remote_, StoredGraph{remote_->UploadGraph(file)->name}, request), expected);
      EXPECT_EQ(Detached({remote_->UploadGraph(file)->name}, request), expected);
    }
  }
}

TEST_F(Parity, EveryRouteGivesTheSameErrors) {
  const std::vector<Case> cases = {
      {"UnknownTarget", kRoads, {PathsRequest{.sources = {"s"}, .targets = {"tt"}}}},
      {"UnknownLaterSource", kRoads, {PathsRequest{.sources = {"s", "\xff"}}}},
      {"NoSource", kRoads, {PathsRequest{}}},
      {"UnknownZero", kPlan, {ScheduleRequest{"stat"}}},
      {"NoCycles", kRoads, {CyclesRequest{.count = 0}}},
      {"FeeOnCosts", kRoads, {CyclesRequest{.fee = "1%"}}},
      {"Overcharged", kRoads, {PathsRequest{.sources = {"s"}, .battery = Battery{"1", "2"}}}},
      {"NegativeRate", kRoads, {CyclesRequest{}}, {.weights = WeightKind::kRate}},
      {"NoSuchEncoding", kRoads, {CyclesRequest{}}, {.encoding = "ebcdic"}}};
  for (const auto& [name, text, request, options] : cases) {
    const std::string expected = Answer(*local_, GraphText{text, options}, request);
    EXPECT_TRUE(expected.starts_with("error 3")) << name << ": " << expected;
    EXPECT_EQ(Answer(*remote_, GraphText{text, options}, request), expected) << name;
  }
}

TEST_F(Parity, AStoredGraphIsDescribedAsItsFileIs) {
  const GraphText file{kRoads, {.undirected = true}};
  const GraphInfo expected = InfoOf(LoadGraph(file).value());
  const GraphInfo stored = remote_->GetGraph(remote_->UploadGraph(file)->name).value();
  EXPECT_TRUE(stored.labelled && stored.meaning == expected.meaning);
  EXPECT_EQ(stored.scale, 1);
  EXPECT_EQ(stored.reading.facts, expected.reading.facts);
  EXPECT_EQ(stored.reading.warnings, expected.reading.warnings);
  EXPECT_FALSE(stored.reading.warnings.empty());
}

TEST_F(Parity, ALargeFileReportsItsProgressAndLeavesNothingBehind) {
  const std::string text = "p sp 2 1\na 1 2 3\n" + std::string(Input::kBlockBytes, '\n');
  for (Client* client : {local_.get(), static_cast<Client*>(remote_.get())}) {
    std::vector<Progress> heard;
    Result result;
    const SolveOptions options{.on_progress = [&](const Progress& now) { heard.push_back(now); }};
    ASSERT_TRUE(
        client->Ask(GraphText{text}, {PathsRequest{.all_pairs = true}}, options, result).ok());
    EXPECT_EQ(result.findings.size(), 2U);
    EXPECT_TRUE(std::ranges::any_of(heard, [&](const Progress& now) {
      return now.done == Input::kBlockBytes && now.total == text.size();
    }));
  }
  EXPECT_TRUE(remote_->ListGraphs()->empty() && remote_->ListJobs()->empty());
}

TEST_F(Parity, ASinksErrorEndsTheCallEvenIfItLooksPassing) {
  struct Full final : ResultSink {
    absl::Status Begin(const ResultHeader& /*header*/) override { return absl::OkStatus(); }
    absl::Status Add(Finding /*finding*/) override {
      ++calls;
      return absl::UnavailableError("the pipe is closed");
    }
    int calls = 0;
  };
  const StoredGraph graph{remote_->UploadGraph(GraphText{kRoads})->name};
  for (const PathsRequest& paths :
       {PathsRequest{.all_pairs = true}, PathsRequest{.sources = {"s"}}}) {
    Full sink;
    EXPECT_EQ(remote_->Ask(graph, {paths}, {}, sink).status().message(), "the pipe is closed");
    EXPECT_EQ(sink.calls, 1);
  }
}

}  // namespace
}  // namespace negpath

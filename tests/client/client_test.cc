#include "client/client.h"

#include <gtest/gtest.h>

#include <string>

#include "client/input.h"
#include "client/remote_client.h"

namespace negpath {
namespace {

TEST(Client, SolvesTextInMemory) {
  const absl::StatusOr<Report> report =
      InProcessClient()->Solve(GraphText{"u,v,w\na,b,2\nb,c,-2.5\n"}, ShortestPathsQuery{"a"}, {});
  ASSERT_TRUE(report.ok()) << report.status();
  const auto& paths = std::get<TreeReport>(report->outcome);
  const VertexId c = report->names.Find("c").value();
  EXPECT_EQ(report->scale, 1);
  EXPECT_EQ(ToString(paths.tree.distance[c]), "-5");
  EXPECT_EQ(report->names[paths.parent[c]], "b");
}

TEST(Client, LoadsTextThatEndsExactlyAtTheEndOfABlock) {
  const std::string last = "p sp 2 1\na 1 2 345";
  const std::string text = "c" + std::string(Input::kBlockBytes - last.size() - 1, '\n') + last;
  const absl::StatusOr<NamedGraph> loaded = LoadGraph(GraphText{text});
  ASSERT_TRUE(loaded.ok()) << loaded.status();
  EXPECT_EQ(loaded->graph.weight(EdgeId{0}), 345);
}

TEST(Client, HasNoStoredGraphsInProcess) {
  EXPECT_EQ(
      InProcessClient()->Solve(StoredGraph{"graphs/1"}, CycleQuery{}, {}).status(),
      absl::InvalidArgumentError("\"graphs/1\" is a graph on a server, but this needs a file"));
}

TEST(Client, ASubclassWithOnlySolveCanBeAskedWhatAQueryCanAsk) {
  struct OnlySolve final : Client {
    absl::StatusOr<Report> Solve(const GraphSource& graph, const Query& query,
                                 const SolveOptions& options) override {
      return InProcessClient()->Solve(graph, query, options);
    }
  } client;
  const GraphText graph{"u,v,w\na,b,2\n"};
  Result result;
  ASSERT_TRUE(client.Ask(graph, {PathsRequest{.sources = {"a"}}}, {}, result).ok());
  EXPECT_EQ(result.header.names[VertexId{1}], "b");
  EXPECT_EQ(ToString(result.findings.at(0).distances[1]), "2");
  EXPECT_TRUE(absl::IsUnimplemented(
      client.Ask(graph, {PathsRequest{.all_pairs = true}}, {}, result).status()));
}

TEST(RemoteClient, RefusesATokenThatIsNoHeaderValueWithoutShowingIt) {
  EXPECT_EQ(RemoteClient::Connect({.server = "unused", .token = "secret\r\nother: 1"}).status(),
            absl::InvalidArgumentError("the token must be one word of printable ASCII"));
}

}  // namespace
}  // namespace negpath

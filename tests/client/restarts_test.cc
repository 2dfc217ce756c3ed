#include "client/restarts.h"

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "proto/wire/request.h"

namespace negpath {
namespace {

// Feeds runs to a RestartingSink. A finding is written as its source's letter and its target's.
class Runs {
 public:
  Runs(const Request& request, VertexNames names)
      : question_(wire::ToProto(request)), header_{.names = std::move(names)} {}

  // Returns the sources that the run was to ask for, or "*" for all pairs.
  std::string Run(const std::vector<std::string>& findings) {
    const v1::ShortestPathsQuestion asked = sink_.NextRun().shortest_paths();
    EXPECT_TRUE(sink_.Begin(header_).ok());
    for (const std::string& ends : findings) {
      Finding finding{.source = ends.substr(0, 1)};
      if (ends.size() > 1) finding.target = ends.substr(1);
      EXPECT_TRUE(sink_.Add(finding).ok());
    }
    std::string sources = asked.all_pairs() ? "*" : "";
    for (const std::string& source : asked.sources()) sources += source;
    return sources;
  }

  std::string Delivered() {
    EXPECT_TRUE(sink_.Finish().ok());
    std::string text;
    for (const Finding& finding : result_.findings) {
      text += finding.source.value_or("") + finding.target.value_or("") + " ";
    }
    return text;
  }

 private:
  const v1::Question question_;
  const ResultHeader header_;
  const std::function<void(const Progress&)> no_progress_;
  Result result_;
  RestartingSink sink_{question_, result_, no_progress_};
};

TEST(RestartsTest, GoesOnFromTheSourceThatWasCutShort) {
  Runs runs({PathsRequest{.sources = {"a", "b", "c", "d"}, .targets = {"x", "y"}}}, {});
  EXPECT_EQ(runs.Run({"ax", "ay", "b", "cx"}), "abcd");
  EXPECT_EQ(runs.Run({}), "cd");
  EXPECT_EQ(runs.Run({"cx", "cy", "d"}), "cd");
  EXPECT_EQ(runs.Delivered(), "ax ay b cx cy d ");
}

TEST(RestartsTest, NarrowsAllPairsIfItKnowsTheNames) {
  for (const bool named : {true, false}) {
    Runs runs({PathsRequest{.all_pairs = true}}, VertexNames::Numbered(named ? 3 : 0, 1));
    EXPECT_EQ(runs.Run({"1"}), "*");
    EXPECT_EQ(named ? runs.Run({"2", "3"}) : runs.Run({"1", "2", "3"}), named ? "23" : "*");
    EXPECT_EQ(runs.Delivered(), "1 2 3 ");
  }
}

TEST(RestartsTest, NeverMixesTheCyclesOfTwoRuns) {
  Runs runs({CyclesRequest{.count = 2}}, {});
  runs.Run({"a"});
  runs.Run({"b", "c"});
  EXPECT_EQ(runs.Delivered(), "b c ");
}

}  // namespace
}  // namespace negpath

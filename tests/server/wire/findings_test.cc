#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/text.h"
#include "proto/wire/columns.h"
#include "proto/wire/kinds.h"
#include "proto/wire/request.h"
#include "proto/wire/result.h"
#include "proto/wire/walk.h"
#include "tests/server/wire/show.h"

namespace negpath::wire {
namespace {

using Stream = std::vector<v1::ResultChunk>;
using Kind = Finding::Kind;

// The start of an answer for all pairs of `count` labelled vertices.
Result AllPairsOf(uint32_t count) {
  NameTable names;
  for (uint32_t v = 0; v < count; ++v) names.Intern("v" + std::to_string(v));
  Result result;
  result.header = {.request = {PathsRequest{.all_pairs = true}, true},
                   .source_count = count,
                   .vertex_count = count,
                   .edge_count = 3,
                   .names = VertexNames::Text(std::move(names)),
                   .scale = 2,
                   .meaning = {WeightKind::kRate, true, true, true},
                   .warnings = {"a title was skipped"}};
  return result;
}

// Sets every field, whatever the kind.
Finding FullFinding(Kind kind, uint32_t count) {
  const Distance values[] = {0, kMinusInfinity, kUnreachable, -7, Distance{1} << 90, INT64_MAX};
  const auto numbers = [&](uint32_t shift) {
    Buffer<Distance> column;
    for (uint32_t v = 0; v < count; ++v) column.push_back(values[(v + shift) % 6]);
    return Distances(std::move(column));
  };
  return {.kind = kind,
          .source = "v0",
          .target = "v1",
          .distances = numbers(0),
          .parents = Buffer<VertexId>(count, VertexId{1}),
          .parent_edges = Buffer<EdgeId>(count, EdgeId{900}),
          .earliest = numbers(1),
          .earliest_parents = Buffer<VertexId>(count, kNoVertex),
          .earliest_edges = Buffer<EdgeId>(count, kNoEdge),
          .potentials = numbers(2),
          .parts = Buffer<PartId>(count, PartId{0}),
          .centers = {VertexId{1}},
          .cycle = {{"v0", "v1", -5, EdgeId{7}, "1/1.08", "0.9", "3", "v1 - v0 <= 1", 12},
                    {"v1", "v0", 4, EdgeId{8}, "2", "1.8", "0", "", 0}},
          .path = {{"v1", "v0", INT64_MIN, EdgeId{0}}}};
}

Stream StreamOf(const Result& result) {
  v1::GraphShape shape;
  shape.set_vertex_count(result.header.vertex_count);
  shape.set_edge_count(result.header.edge_count);
  shape.set_labelled(true);
  SetMeaning(result.header.meaning, shape);
  Stream stream;
  ResultEncoder encoder(shape, ToProto(result.header.request), [&](v1::ResultChunk& chunk) {
    EXPECT_LT(chunk.ByteSizeLong(), size_t{1000} << 10);
    stream.push_back(chunk);
    return absl::OkStatus();
  });
  EXPECT_TRUE(encoder.Begin(result.header).ok());
  for (const Finding& finding : result.findings) EXPECT_TRUE(encoder.Add(finding).ok());
  EXPECT_TRUE(encoder.Finish({}).ok());
  return stream;
}

absl::StatusOr<Result> ResultOf(const Stream& stream) {
  Result result;
  ResultAssembler assembler(result);
  for (const v1::ResultChunk& chunk : stream) NEGPATH_RETURN_IF_ERROR(assembler.Add(chunk));
  NEGPATH_RETURN_IF_ERROR(assembler.Finish().status());
  return result;
}

// Returns the stream.
Stream ExpectRoundTrip(const Result& sent) {
  Stream stream = StreamOf(sent);
  const absl::StatusOr<Result> received = ResultOf(stream);
  EXPECT_TRUE(received.ok() && Show(*received) == Show(sent)) << received.status();
  return stream;
}

TEST(FindingsTest, EveryFieldOfEveryKindSurvivesInOneChunk) {
  Result sent = AllPairsOf(6);
  for (const auto& [kind, on_wire] : kKinds) sent.findings.push_back(FullFinding(kind, 6));
  ASSERT_EQ(sent.findings.size(), v1::Outcome::Kind_descriptor()->value_count() - 1U);
  EXPECT_EQ(ExpectRoundTrip(sent).size(), 1U);
}

TEST(FindingsTest, EveryColumnIsContinuedInTheNextChunk) {
  Result sent = AllPairsOf(50'000);
  sent.findings.push_back(FullFinding(Kind::kSchedule, 50'000));
  EXPECT_GT(ExpectRoundTrip(sent).size(), 3U);
}

TEST(FindingsTest, NamesComeFirstIfALaterFindingMayNeedThem) {
  Result sent = AllPairsOf(6);
  const Finding cycle{.kind = Kind::kNegativeCycle, .cycle = {{"v0", "v0", -1, EdgeId{0}}}};
  sent.findings = {cycle, FullFinding(Kind::kDistances, 6)};
  ExpectRoundTrip(sent);
  sent.header.source_count = 0;
  sent.header.request = {CyclesRequest{.count = 2}};
  ExpectRoundTrip(sent);

  sent.header.request = {CyclesRequest{}};
  sent.findings = {cycle};
  EXPECT_EQ(ExpectRoundTrip(sent)[0].vertex_names_size(), 0);
}

TEST(FindingsTest, ThePairsOfAnEmptyGraphAreAHeaderAlone) { ExpectRoundTrip(AllPairsOf(0)); }

TEST(FindingsTest, NoMixOfLongNamesAndLinesOverfillsAChunk) {
  const std::string name(kMaxNameBytes, 'n');
  Result sent = AllPairsOf(2);
  for (size_t i = 0; i < 24; ++i) {
    const Step step{.from = name,
                    .to = name,
                    .edge = EdgeId{1},
                    .line = std::string(kMaxLineBytes >> (i % 4), 'x'),
                    .line_number = 1};
    sent.findings.push_back(
        {.kind = Kind::kPath, .source = name, .target = name, .path = std::vector(i % 3, step)});
  }
  ExpectRoundTrip(sent);
}

TEST(FindingsTest, CutsWhatNoMessageCouldHoldAndSaysSo) {
  std::string euros;
  while (euros.size() < (size_t{1} << 20)) euros += "\u20ac";
  Result sent = AllPairsOf(2);
  sent.header.warnings.assign(40, euros);
  sent.findings.push_back(
      {.kind = Kind::kNegativeCycle, .cycle = {{.edge = EdgeId{0}, .line = euros}}});
  const Result received = ResultOf(StreamOf(sent)).value();
  for (const std::string& text :
       {received.findings[0].cycle[0].line, received.header.warnings[0]}) {
    EXPECT_TRUE(IsUtf8(text) && text.ends_with("\u20ac..."));
  }
  EXPECT_EQ(received.header.warnings.back(), "8 more warnings are not shown");
}

TEST(FindingsTest, RefusesEachWayInWhichAStreamCanBeMalformed) {
  Result sent = AllPairsOf(6);
  sent.findings.push_back(FullFinding(Kind::kSchedule, 6));
  const v1::ResultChunk whole = StreamOf(sent)[0];
  using Damage = void (*)(v1::ResultChunk&, v1::Outcome&);
  const std::vector<Damage> damages = {
      [](auto& chunk, auto&) { chunk.clear_header(); },
      [](auto& chunk, auto&) { chunk.clear_stats(); },
      [](auto& chunk, auto&) { chunk.clear_outcomes(); },
      [](auto& chunk, auto&) { chunk.clear_vertex_names(); },
      [](auto& chunk, auto&) { chunk.add_vertex_names("extra"); },
      [](auto& chunk, auto&) { chunk.set_vertex_names(1, "v0"); },
      [](auto& chunk, auto&) { chunk.mutable_vertex_names()->RemoveLast(); },
      [](auto& chunk, auto&) { chunk.mutable_header()->mutable_shape()->set_scale(-1); },
      [](auto&, auto& outcome) { outcome.set_continued(true); },
      [](auto&, auto& outcome) { outcome.clear_kind(); },
      [](auto&, auto& outcome) { outcome.set_source("nobody"); },
      [](auto&, auto& outcome) { outcome.clear_earliest(); },
      [](auto&, auto& outcome) { outcome.add_parts(0); },
      [](auto&, auto& outcome) { outcome.set_earliest_parents(0, 6); },
      [](auto&, auto& outcome) { outcome.set_earliest_edges(0, -2); },
      [](auto&, auto& outcome) { outcome.mutable_potentials()->add_minus_infinite(6); },
      [](auto&, auto& outcome) { outcome.mutable_distances()->set_wide_values(0, "x"); },
      [](auto&, auto& outcome) { outcome.mutable_cycle()->add_totals("1"); },
      [](auto&, auto& outcome) { outcome.mutable_cycle()->clear_line_numbers(); },
      [](auto&, auto& outcome) { outcome.mutable_path()->set_weights(0, "0.001"); },
      [](auto&, auto& outcome) { outcome.mutable_path()->set_edges(0, UINT64_MAX); }};
  for (size_t i = 0; i < damages.size(); ++i) {
    v1::ResultChunk chunk = whole;
    damages[i](chunk, *chunk.mutable_outcomes(0));
    EXPECT_TRUE(absl::IsDataLoss(ResultOf({chunk}).status())) << "damage " << i;
  }
}

TEST(RequestTest, LosesNothingOfAnyQuestion) {
  const PathsRequest paths{{"a", "b"},          true, {"c"}, true, true, 0, OnCycle::kMinusInfinity,
                           Battery{"10", "2.5"}};
  const std::pair<Request, std::string> cases[] = {
      {{paths, true},
       R"(shortest_paths { sources: "a" sources: "b" all_pairs: true targets: "c" longest: true )"
       R"(reverse: true max_hops: 0 on_cycle: ON_CYCLE_MINUS_INFINITY )"
       R"(battery { capacity: "10" charge: "2.5" } } with_proof: true)"},
      {{CyclesRequest{3, true, "1%"}}, R"(cycle { best: true count: 3 fee: "1%" })"},
      {{CyclesRequest{}}, "cycle { }"},
      {{ScheduleRequest{"start"}}, R"(schedule { zero: "start" })"}};
  for (const auto& [request, text] : cases) {
    EXPECT_EQ(ToProto(request).ShortDebugString(), text);
    EXPECT_EQ(ToProto(RequestOf(ToProto(request)).value()).ShortDebugString(), text);
  }
}

}  // namespace
}  // namespace negpath::wire

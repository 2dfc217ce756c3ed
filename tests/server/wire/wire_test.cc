#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "core/formats/text.h"
#include "proto/wire/columns.h"
#include "proto/wire/request.h"
#include "proto/wire/result.h"
#include "proto/wire/stats.h"
#include "proto/wire/status.h"

namespace negpath::wire {
namespace {

using Chunks = std::vector<v1::ResultChunk>;

constexpr size_t kMebibyte = 1 << 20;

VertexNames LongestNames(uint32_t count) {
  NameTable table;
  for (uint32_t v = 0; v < count; ++v) table.Intern(std::string(kMaxNameBytes - v, 'x'));
  return VertexNames::Text(std::move(table));
}

Chunks Encode(const Report& report, const Query& query = PotentialQuery{}) {
  v1::GraphShape shape;
  shape.set_vertex_count(report.names.size());
  shape.set_edge_count(kMaxEdges);
  shape.set_labelled(report.names.text() != nullptr);
  shape.set_first_vertex_number(report.names.first_number());
  shape.set_scale(report.scale);
  Chunks chunks;
  const absl::Status sent =
      EncodeReport(report, shape, ToProto(query), [&](v1::ResultChunk& chunk) {
        EXPECT_LT(chunk.ByteSizeLong(), kMebibyte);
        chunks.push_back(chunk);
        return absl::OkStatus();
      });
  EXPECT_TRUE(sent.ok());
  return chunks;
}

absl::StatusOr<Report> Assemble(const Chunks& chunks) {
  ReportAssembler assembler;
  for (const v1::ResultChunk& chunk : chunks) {
    if (absl::Status added = assembler.Add(chunk); !added.ok()) return added;
  }
  EXPECT_EQ(assembler.offset(), chunks.size());
  return std::move(assembler).Finish();
}

// Vertex 0 is the source, and every other reachable vertex has the longest ids that there are.
Report TreeOf(const Buffer<Distance>& distances) {
  TreeReport paths{.tree = {.source = VertexId{0}, .distance = Distances(distances)}};
  for (size_t v = 0; v < distances.size(); ++v) {
    const bool has_parent = v > 0 && distances[v] != kUnreachable;
    paths.parent.push_back(has_parent ? static_cast<VertexId>(distances.size() - 1) : kNoVertex);
    paths.tree.parent_edge.push_back(has_parent ? EdgeId{kMaxEdges - 1} : kNoEdge);
  }
  return {paths, VertexNames::Numbered(distances.size(), 1), 2};
}

TEST(ResultTest, CarriesDistancesOnBothSidesOfEveryBoundary) {
  const Distance edge_cases[] = {0,
                                 -1,
                                 INT64_MAX,
                                 INT64_MIN,
                                 Distance{INT64_MAX} + 1,
                                 Distance{INT64_MIN} - 1,
                                 kUnreachable,
                                 -(Distance{1} << 100)};
  Buffer<Distance> distances;
  for (int i = 0; i < 40'000; ++i) distances.push_back(edge_cases[i % 8]);
  const Report sent = TreeOf(distances);
  const Chunks chunks = Encode(sent, ShortestPathsQuery{"1"});
  EXPECT_GT(chunks.size(), 1U);
  const Report received = Assemble(chunks).value();
  const auto& [tree, parent] = std::get<TreeReport>(received.outcome);
  EXPECT_TRUE(tree.distance == Distances(distances));
  EXPECT_TRUE(tree.parent_edge == std::get<TreeReport>(sent.outcome).tree.parent_edge);
  EXPECT_TRUE(parent == std::get<TreeReport>(sent.outcome).parent);
  EXPECT_EQ(received.names[tree.source], "1");
  EXPECT_EQ(received.scale, 2);
}

TEST(ResultTest, SplitsTheLongestNamesAndCyclesUnderAMebibyte) {
  const VertexNames names = LongestNames(40);
  const Report received =
      Assemble(Encode({Potential{Distances(Buffer<int64_t>(40, -7))}, names})).value();
  EXPECT_EQ(received.names[VertexId{39}], names[VertexId{39}]);
  EXPECT_TRUE(std::get<Potential>(received.outcome).price[39] == -7);

  const Step step{names[VertexId{0}], names[VertexId{1}], INT64_MIN, EdgeId{5}};
  const CycleReport cycle{std::vector(20, step), step.from, std::vector(9, step)};
  const auto back = std::get<CycleReport>(Assemble(Encode({cycle, {}, 3})).value().outcome);
  EXPECT_EQ(back.cycle.size(), 20U);
  ASSERT_EQ(back.path.size(), 9U);
  EXPECT_EQ(back.source, step.from);
  EXPECT_EQ(back.path[8].to, step.to);
  EXPECT_EQ(back.path[8].weight, INT64_MIN);
  EXPECT_EQ(back.path[8].edge, 5U);
}

TEST(ResultTest, CarriesWhatProvesAPartition) {
  const Buffer<PartId> part = {PartId{1}, PartId{0}, PartId{1}};
  const Decomposition sent{250, part, {VertexId{1}, VertexId{2}}};
  const VertexNames names = VertexNames::Numbered(3, 0);
  const auto received = std::get<Decomposition>(
      Assemble(Encode({sent, names, 2}, DecompositionQuery{"2.5"})).value().outcome);
  EXPECT_TRUE(received.diameter == 250 && received.part == part && received.center == sent.center);
  const auto components =
      std::get<Components>(Assemble(Encode({Components{2, part}, names})).value().outcome);
  EXPECT_TRUE(components.count == 2 && components.part == part);
}

TEST(ResultTest, RefusesChunksThatAreLostRepeatedOrOutOfRange) {
  const Chunks whole = Encode(TreeOf(Buffer<Distance>(100'000, 0)));
  ASSERT_EQ(whole.size(), 3U);
  ASSERT_TRUE(Assemble(whole).ok());
  Chunks bad_parent = whole;
  bad_parent[1].mutable_outcomes(0)->set_parents(0, 100'000);
  Chunks bad_infinity = whole;
  bad_infinity[2].mutable_outcomes(0)->mutable_distances()->add_infinite(100'000);
  for (const Chunks& chunks :
       {Chunks{}, Chunks{whole[0], whole[1]}, Chunks{whole[0], whole[2]},
        Chunks{whole[1], whole[2]}, Chunks{whole[0], whole[1], whole[1], whole[2]}, bad_parent,
        bad_infinity}) {
    EXPECT_TRUE(absl::IsDataLoss(Assemble(chunks).status()));
  }
}

// Gives every field, at every depth, a value of its own.
void FillFields(google::protobuf::Message& message, int& next) {
  using Field = google::protobuf::FieldDescriptor;
  const google::protobuf::Reflection& access = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const Field* field = message.GetDescriptor()->field(i);
    const Field::Type type = field->type();
    ++next;
    if (type == Field::TYPE_UINT64) access.SetUInt64(&message, field, next);
    if (type == Field::TYPE_UINT32) access.SetUInt32(&message, field, next);
    if (type == Field::TYPE_DOUBLE) access.SetDouble(&message, field, next);
    if (type == Field::TYPE_STRING) access.SetString(&message, field, std::to_string(next));
    if (type == Field::TYPE_BOOL) access.SetBool(&message, field, true);
    if (type == Field::TYPE_ENUM) {
      access.SetEnumValue(&message, field, field->enum_type()->value_count() - 1);
    }
    if (type == Field::TYPE_MESSAGE) {
      FillFields(field->is_repeated() ? *access.AddMessage(&message, field)
                                      : *access.MutableMessage(&message, field),
                 next);
    }
  }
}

template <typename Message>
void ExpectEveryFieldSurvives() {
  Message message;
  int next = 0;
  FillFields(message, next);
  EXPECT_EQ(ToProto(FromProto(message)).DebugString(), message.DebugString());
}

TEST(ConversionTest, LosesNoFieldOfStatsProgressOrOptions) {
  ExpectEveryFieldSurvives<v1::Stats>();
  ExpectEveryFieldSurvives<v1::Progress>();
  ExpectEveryFieldSurvives<v1::SolveOptions>();
}

TEST(ConversionTest, LosesNoReadOptionOrFormat) {
  v1::ReadOptions message;
  int next = 0;
  FillFields(message, next);
  for (const auto& [format, name] : kFormatNames) {
    message.set_format(format == Format::kAuto ? "" : std::string(name));
    EXPECT_EQ(FromProto(message).value().format, format);
    EXPECT_EQ(ToProto(FromProto(message).value()).DebugString(), message.DebugString());
  }
}

TEST(ConversionTest, KeepsTheKindOfEveryQuery) {
  for (const Query& query :
       std::vector<Query>{ShortestPathsQuery{"a"}, CycleQuery{}, PotentialQuery{},
                          DecompositionQuery{"1"}, ComponentsQuery{}}) {
    EXPECT_EQ(FromProto(ToProto(query)).value().index(), query.index());
  }
}

TEST(GraphColumnsTest, CarryAGraphInPiecesUnderAMebibyte) {
  EdgeList edges;
  for (uint32_t e = 0; e < 100'000; ++e)
    edges.Add(e % 40, e % 7, e % 2 ? INT64_MIN + e : INT64_MAX);
  const NamedGraph sent{Graph::Create(40, edges).value(), LongestNames(40), 4};
  GraphAssembler assembler(ShapeOf(sent));
  ASSERT_TRUE(EncodeGraph(sent, [&](v1::GraphColumns& columns) {
                EXPECT_LT(columns.ByteSizeLong(), kMebibyte);
                return assembler.Add(columns);
              }).ok());
  const NamedGraph received = std::move(assembler).Finish().value();
  const EdgeList& back = received.graph.edges();
  EXPECT_TRUE(back.tails == edges.tails && back.heads == edges.heads &&
              back.weights == edges.weights);
  EXPECT_EQ(received.names[VertexId{39}], sent.names[VertexId{39}]);
  EXPECT_EQ(received.scale, 4);
}

TEST(StatusTest, CarriesTheReasonAndTheRetryHint) {
  const absl::Status busy =
      WithRetryDelay(BusyError("QUEUE_FULL", "try later"), absl::Milliseconds(1500));
  const absl::Status received = FromGrpc(ToGrpc(busy));
  EXPECT_TRUE(absl::IsResourceExhausted(received));
  EXPECT_EQ(received.message(), "try later");
  EXPECT_EQ(Reason(received), "QUEUE_FULL");
  EXPECT_EQ(RetryDelay(received), absl::Milliseconds(1500));

  const absl::Status plain = FromGrpc(ToGrpc(absl::NotFoundError("gone")));
  EXPECT_EQ(Reason(plain), "NOT_FOUND");
  EXPECT_FALSE(RetryDelay(plain));
}

TEST(StatusTest, MakesAnyMessageFitATrailer) {
  std::string euros = "x";
  for (int i = 0; i < 10'000; ++i) euros += "\u20ac";
  for (const std::string& text : {euros, std::string(10'000, '\xff')}) {
    const grpc::Status sent = ToGrpc(absl::InvalidArgumentError(text));
    EXPECT_TRUE(IsUtf8(sent.error_message()));
    EXPECT_LT(3 * sent.error_message().size() + 2 * sent.error_details().size(), 7000U);
  }
}

}  // namespace
}  // namespace negpath::wire

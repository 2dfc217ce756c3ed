#include "absl/time/clock.h"
#include "tests/server/store/fixture.h"

namespace negpath::store {
namespace {

TEST_P(Contract, KeepsAGraphAcrossReopening) {
  const Chunks chunks = {"first", RandomBytes(3 << 20, 1), std::string(1 << 20, 'x')};
  const Key graph = Upload(chunks);
  Close();
  const GraphRecord record = Must(store().GetGraph(graph));
  EXPECT_EQ(record.revision, 1);
  EXPECT_EQ(record.spec, "spec");
  EXPECT_EQ(record.summary, "summary");
  EXPECT_EQ(record.uploaded, 5 + (4 << 20));
  EXPECT_FALSE(record.expire_time.has_value());
  EXPECT_TRUE(Must(ReadAll(store().ReadRevision(graph, 1))) == chunks);
  EXPECT_GT(record.stored_bytes, 3 << 20);
  EXPECT_LT(record.stored_bytes, (3 << 20) + 10'000) << "the last chunk should compress";
  EXPECT_EQ(Must(store().GetUsage()).stored_bytes, record.stored_bytes);
}

TEST_P(Contract, KeepsMoreThanItsWriteQueueHolds) {
  Chunks chunks;
  for (int i = 0; i < 20; ++i) chunks.emplace_back(1 << 20, 'a' + i);
  EXPECT_TRUE(Must(ReadAll(store().ReadRevision(Upload(chunks), 1))) == chunks);
}

TEST_P(Contract, KeepsAnEmptyGraph) {
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(Upload({}), 1))), Chunks{});
}

TEST_P(Contract, ResumesAnUploadAtItsLastCommit) {
  const Key graph = StartUpload();
  std::unique_ptr<UploadWriter> upload = Must(store().ResumeUpload(graph));
  AppendAll(*upload, {"ab", "cde"});
  Must(upload->Commit());
  AppendAll(*upload, {"never committed"});
  upload = nullptr;
  Close();

  EXPECT_FALSE(Must(store().GetGraph(graph)).ready());
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), (Chunks{"ab", "cde"}));
  upload = Must(store().ResumeUpload(graph));
  EXPECT_EQ(upload->offset(), 5);
  AppendAll(*upload, {"fg"});
  Must(upload->Finish(""));
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), (Chunks{"ab", "cde", "fg"}));
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1, 4))), (Chunks{"cde", "fg"}));
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1, 5))), Chunks{"fg"});
}

TEST_P(Contract, CommitsAStalledUploadByItself) {
  options_.checkpoint_interval = absl::Milliseconds(1);
  const Key graph = StartUpload();
  const std::unique_ptr<UploadWriter> upload = Must(store().ResumeUpload(graph));
  AppendAll(*upload, {"ab", "cde"});
  while (Must(store().GetGraph(graph)).uploaded < 5) absl::SleepFor(absl::Milliseconds(1));
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), (Chunks{"ab", "cde"}));
}

TEST_P(Contract, FencesOffAReplacedUploadWriter) {
  const Key graph = StartUpload();
  const std::unique_ptr<UploadWriter> stale = Must(store().ResumeUpload(graph));
  AppendAll(*stale, {"ab"});
  Must(stale->Commit());
  const std::unique_ptr<UploadWriter> fresh = Must(store().ResumeUpload(graph));
  AppendAll(*fresh, {"new"});
  AppendAll(*stale, {"old"});
  EXPECT_EQ(CodeOf(stale->Finish("")), Code::kAborted);
  EXPECT_EQ(CodeOf(stale->Append("more", 4)), Code::kAborted);
  Must(fresh->Finish(""));
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), (Chunks{"ab", "new"}));
}

TEST_P(Contract, NeverChangesAFinishedUpload) {
  const Key graph = StartUpload();
  const std::unique_ptr<UploadWriter> upload = Must(store().ResumeUpload(graph));
  AppendAll(*upload, {"ab"});
  Must(upload->Finish(""));
  AppendAll(*upload, {"late"});
  EXPECT_EQ(CodeOf(upload->Commit()), Code::kFailedPrecondition);
  EXPECT_EQ(CodeOf(store().ResumeUpload(graph)), Code::kFailedPrecondition);
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), Chunks{"ab"});
}

TEST_P(Contract, RefusesAChunkThatSpansNothingOrOverflows) {
  const std::unique_ptr<ChunkWriter> writer = Written({"a"});
  EXPECT_EQ(CodeOf(writer->Append("b", 0)), Code::kInvalidArgument);
  EXPECT_EQ(CodeOf(writer->Append("b", INT64_MAX)), Code::kInvalidArgument);
  EXPECT_EQ(writer->offset(), 1);
}

TEST_P(Contract, AnswersARepeatedGraphRequestWithTheSameGraph) {
  const Key first = Must(store().CreateGraph("acme", "r", "one")).key;
  EXPECT_EQ(Must(store().CreateGraph("acme", "r", "two")).key, first);
  EXPECT_EQ(Must(store().GetGraph(first)).spec, "one");
  EXPECT_NE(Must(store().CreateGraph("rival", "r", "")).key.id, first.id);
  EXPECT_NE(StartUpload(), StartUpload());
}

TEST_P(Contract, TakesAnyBytesAsText) {
  using std::string_literals::operator""s;
  const std::string text = "'; DROP TABLE graphs; --\\x00\0\xff$1"s;
  const Key graph = Must(store().CreateGraph(text, text, text)).key;
  EXPECT_EQ(graph.tenant, text);
  EXPECT_EQ(Must(store().GetGraph(graph)).spec, text);
  EXPECT_EQ(CodeOf(store().GetGraph({text, text})), Code::kNotFound);
  EXPECT_EQ(CodeOf(store().GetGraph({"", RandomBytes(100'000, 1)})), Code::kNotFound);
  EXPECT_EQ(CodeOf(store().CreateGraph("", RandomBytes(100'000, 1), "")), Code::kInvalidArgument);
}

TEST_P(Contract, HidesEverythingFromOtherTenants) {
  const Key graph{"rival", Upload({"data"}).id};
  const Key job{"rival", Succeeded({"result"}).id};
  Must(store().PutPotential({"acme", graph.id}, 1, "", nullptr));
  for (const Code code : {
           CodeOf(store().GetGraph(graph)),
           CodeOf(store().ResumeUpload(graph)),
           CodeOf(store().ReadRevision(graph, 1)),
           CodeOf(store().AddRevision(graph, {.base = 1}, nullptr)),
           CodeOf(store().ListRevisions(graph)),
           CodeOf(store().PutPotential(graph, 1, "", nullptr)),
           CodeOf(store().ReadPotential(graph, 1, "")),
           CodeOf(store().CreateJob({.tenant = "rival", .graph_id = graph.id})),
           CodeOf(store().DeleteGraph(graph)),
           CodeOf(store().GetJob(job)),
           CodeOf(store().ReadResult(job)),
           CodeOf(store().CancelJob(job)),
           CodeOf(store().DeleteJob(job)),
       }) {
    EXPECT_EQ(code, Code::kNotFound);
  }
  EXPECT_TRUE(Must(store().ListGraphs("rival", {})).records.empty());
  EXPECT_TRUE(Must(store().ListJobs("rival", {})).records.empty());
}

TEST_P(Contract, PagesNewestFirstWhileGraphsComeAndGo) {
  const std::vector<Key> graphs = {StartUpload(), StartUpload(), StartUpload(), StartUpload()};
  const Page<GraphRecord> first = Must(store().ListGraphs("acme", {.size = 2}));
  ASSERT_EQ(first.records.size(), 2);
  EXPECT_EQ(first.records[0].key, graphs[3]);
  EXPECT_EQ(first.records[1].key, graphs[2]);

  StartUpload();
  Must(store().DeleteGraph(graphs[2]));
  const Page<GraphRecord> last = Must(store().ListGraphs("acme", {2, first.next_token}));
  ASSERT_EQ(last.records.size(), 2);
  EXPECT_EQ(last.records[0].key, graphs[1]);
  EXPECT_EQ(last.records[1].key, graphs[0]);
  EXPECT_EQ(last.next_token, "");
  EXPECT_EQ(CodeOf(store().ListGraphs("acme", {.token = "x"})), Code::kInvalidArgument);
}

TEST_P(Contract, AddsARevisionOnlyOnTopOfTheNewest) {
  const Key graph = Upload({"base"});
  const NewRevision edit{.base = 1, .request_id = "r", .summary = "edited"};
  EXPECT_EQ(Must(store().AddRevision(graph, edit, Written({"edit"}))).number, 2);
  EXPECT_EQ(Must(store().AddRevision(graph, edit, Written({"retry"}))).number, 2);
  EXPECT_EQ(CodeOf(store().AddRevision(graph, {.base = 1}, Written({"race"}))), Code::kAborted);
  EXPECT_EQ(CodeOf(store().AddRevision(StartUpload(), {}, nullptr)), Code::kFailedPrecondition);

  EXPECT_EQ(Must(store().GetGraph(graph)).summary, "edited");
  const std::vector<RevisionRecord> revisions = Must(store().ListRevisions(graph));
  ASSERT_EQ(revisions.size(), 2);
  EXPECT_EQ(revisions[0].summary, "summary");
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 1))), Chunks{"base"});
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(graph, 2))), Chunks{"edit"});
  EXPECT_EQ(CodeOf(store().ReadRevision(graph, 3)), Code::kNotFound);
  EXPECT_EQ(SegmentsWithData(), 2);
}

TEST_P(Contract, FindsARevisionByItsNumberOrItsRequest) {
  const Key graph = Upload({"base"});
  const NewRevision edit{.base = 1, .request_id = "r", .summary = "edited"};
  EXPECT_FALSE(Must(store().FindRevision(graph, "r")).has_value());
  EXPECT_FALSE(Must(store().AddRevision(graph, edit, nullptr)).repeated);
  EXPECT_TRUE(Must(store().AddRevision(graph, edit, nullptr)).repeated);
  EXPECT_EQ(Must(store().FindRevision(graph, "r")).value().number, 2);
  EXPECT_FALSE(Must(store().FindRevision(graph, "")).has_value());

  EXPECT_EQ(Must(store().GetGraphAt(graph, 0)).summary, "edited");
  EXPECT_EQ(Must(store().GetGraphAt(graph, 1)).summary, "summary");
  EXPECT_EQ(CodeOf(store().GetGraphAt(graph, 3)), Code::kNotFound);
  EXPECT_EQ(CodeOf(store().GetGraphAt({"another tenant", graph.id}, 1)), Code::kNotFound);
}

TEST_P(Contract, KeepsFormat1UntilAGraphHasASecondRevision) {
  const Key graph = Upload({"base"});
  EXPECT_EQ(Sql("SELECT version FROM format").at(0).Int(), 1);
  Must(store().AddRevision(graph, {.base = 1}, nullptr));
  EXPECT_EQ(Sql("SELECT version FROM format").at(0).Int(), 2);
}

TEST_P(Contract, KeepsOnePotentialForEachRevisionAndName) {
  const Key graph = Upload({"base"});
  Must(store().AddRevision(graph, {.base = 1}, nullptr));
  Must(store().PutPotential(graph, 1, "shortest", Written({"old"})));
  Must(store().PutPotential(graph, 1, "shortest", Written({"newer"})));
  EXPECT_EQ(Must(ReadAll(store().ReadPotential(graph, 1, "shortest"))), Chunks{"newer"});
  EXPECT_EQ(CodeOf(store().ReadPotential(graph, 1, "longest")), Code::kNotFound);
  EXPECT_EQ(CodeOf(store().ReadPotential(graph, 2, "shortest")), Code::kNotFound);
  EXPECT_EQ(CodeOf(store().PutPotential(graph, 3, "", Written({"x"}))), Code::kNotFound);
  EXPECT_EQ(SegmentsWithData(), 2);
}

TEST_P(Contract, DeletingAGraphOfManyRevisionsLeavesMostOfThemToUpkeep) {
  const Key graph = Upload({"base"});
  for (int64_t base = 1; base < 140; ++base) {
    Must(store().AddRevision(graph, {.base = base}, Written({"edit"})));
  }
  Must(store().DeleteGraph(graph));
  EXPECT_GT(SegmentsWithData(), 0);
  EXPECT_TRUE(Must(store().Expire()).unfinished);
  EXPECT_FALSE(Must(store().Expire()).unfinished);
  EXPECT_EQ(SegmentsWithData(), 0);
}

TEST_P(Contract, DeletingAGraphFreesAllOfIt) {
  const Key graph = Upload({"base"});
  Must(store().AddRevision(graph, {.base = 1}, Written({"edit"})));
  Must(store().PutPotential(graph, 2, "", Written({"prices"})));
  auto reader = store().ReadRevision(graph, 1);
  Must(store().DeleteGraph(graph));
  EXPECT_EQ(CodeOf(store().GetGraph(graph)), Code::kNotFound);
  EXPECT_EQ(CodeOf(ReadAll(std::move(reader))), Code::kNotFound);
  EXPECT_EQ(Must(store().GetUsage()).stored_bytes, 0);
  EXPECT_EQ(SegmentsWithData(), 0);
}

TEST_P(Contract, DeletingAGraphStopsItsUpload) {
  const Key graph = StartUpload();
  std::unique_ptr<UploadWriter> upload = Must(store().ResumeUpload(graph));
  AppendAll(*upload, {"ab"});
  Must(upload->Commit());
  Must(store().DeleteGraph(graph));
  AppendAll(*upload, {"cd"});
  EXPECT_EQ(CodeOf(upload->Finish("")), Code::kNotFound);
  upload = nullptr;
  EXPECT_EQ(SegmentsWithData(), 0);
}

TEST_P(Contract, ExpiresIdleUploadsButNeverGraphs) {
  options_.upload_ttl = absl::Hours(1);
  const Key finished = Upload({"kept"});
  const Key idle = StartUpload();
  const Key active = StartUpload();
  Advance(absl::Minutes(59));
  Must(Must(store().ResumeUpload(active))->Commit());
  EXPECT_EQ(Must(store().Expire()).uploads, 0);
  Advance(absl::Minutes(2));
  EXPECT_EQ(Must(store().Expire()).uploads, 1);
  EXPECT_EQ(CodeOf(store().GetGraph(idle)), Code::kNotFound);
  EXPECT_EQ(Must(store().GetGraph(active)).expire_time, options_.clock() + absl::Minutes(58));

  Advance(absl::Hours(100'000));
  EXPECT_EQ(Must(store().Expire()).uploads, 1);
  EXPECT_EQ(Must(ReadAll(store().ReadRevision(finished, 1))), Chunks{"kept"});
}

TEST_P(Contract, SweepsUpAfterAWriterThatWentSilent) {
  const Key graph = Upload({});
  std::unique_ptr<ChunkWriter> silent = Written({"staged"});
  while (SegmentsWithData() == 0) absl::SleepFor(absl::Milliseconds(1));
  Must(store().Expire());
  EXPECT_EQ(SegmentsWithData(), 1);
  Advance(absl::Hours(25));
  Must(store().Expire());
  EXPECT_EQ(SegmentsWithData(), 0);
  EXPECT_FALSE(store().PutPotential(graph, 1, "", std::move(silent)).ok());
  EXPECT_EQ(CodeOf(store().ReadPotential(graph, 1, "")), Code::kNotFound);
}

TEST_P(Contract, ReportsADamagedRecordAndStillDeletesIt) {
  const Key graph = Upload({"data"});
  Sql("UPDATE graphs SET spec = $1", {"garbage"});
  EXPECT_EQ(CodeOf(store().GetGraph(graph)), Code::kDataLoss);
  Sql("UPDATE segments SET finish = 3");
  EXPECT_EQ(CodeOf(store().ReadRevision(graph, 1)), Code::kDataLoss);
  EXPECT_EQ(CodeOf(store().DeleteGraph(graph)), Code::kOk);
}

TEST_P(Contract, RefusesANewerFormat) {
  Must(store().Probe());
  Close();
  Sql("UPDATE format SET version = 3");
  const absl::Status refusal = Open().status();
  EXPECT_EQ(CodeOf(refusal), Code::kFailedPrecondition);
  EXPECT_TRUE(Mentions(refusal, "format 3"));
}

}  // namespace
}  // namespace negpath::store

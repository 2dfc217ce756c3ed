#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

TEST(Reader, SaysWhatAFileIsThatItCannotRead) {
  const std::pair<std::string_view, const char*> cases[] = {
      {" \n", "the file is empty"},
      {"\xff\xfe", "the file is empty"},
      {"# nothing\n", "there are no rows"},
      {"PK\x03\x04", "save the sheet as CSV"},
      {"BZh91AY&SY", "bzcat"},
      {{"\x7f"
        "ELF\0\0\0\0",
        8},
       "NUL bytes"},
      {{"\xff\xfe\0\0", 4}, "UTF-32"},
      {"<!DOCTYPE html>\n<p>Not found, sorry\n", "a web page"},
      {"digraph G {\n a -> b\n}\n", "looks like DOT"},
      {"hello\nworld\n", "starts with \"hello\" is unknown"},
  };
  for (const auto& [file, cause] : cases) {
    EXPECT_NE(Read(file).find(cause), std::string::npos) << Read(file);
  }
}

TEST(Reader, RefusesAnEndlessLineWithoutWaitingForItsEnd) {
  for (const char* start : {"p sp 1 1\n", "from,to,weight\n"}) {
    GraphReader reader({.file_name = "big\n.txt"});
    const absl::Status expected = absl::InvalidArgumentError(
        "big\\x0a.txt: line 2: the line is longer than the limit of 1048576 bytes");
    EXPECT_EQ(reader.Feed(start + std::string(2 << 20, '7')), expected);
    EXPECT_EQ(std::move(reader).Finish().status(), expected);
  }
}

TEST(Reader, CountsClaimedVerticesBeforeItSpendsMemoryOnThem) {
  GraphReader reader;
  ASSERT_TRUE(reader.Feed("p sp 500000000 0").ok());
  ASSERT_TRUE(reader.Close().ok());
  EXPECT_GE(reader.MemoryBytes(), 4'000'000'000);
}

TEST(Reader, StopsWhenCancelled) {
  const ReadOptions options;
  options.stop.Cancel();
  EXPECT_TRUE(absl::IsCancelled(ReadGraph("p sp 1 0\n", options).status()));
}

TEST(Reader, GivesAGraphOrInvalidArgumentForDamagedFiles) {
  constexpr std::string_view kBytes = "ap c,\"#-.e019\n\r\t\xc2\xa0";
  Random random(5);
  int graphs = 0;
  for (int i = 0; i < 4000; ++i) {
    std::string file = i % 2 == 0 ? "c x\np sp 9 3\na 1 2 -30\na 2 9 4\na 9 1 0\n"
                                  : "from,to,weight\n\"a\",b,-3.5\nb,\"c,\"\"d\",1e2\n";
    for (int edits = 0; edits < 2; ++edits) {
      file.replace(random.Below(file.size()), random.Below(2), 1,
                   kBytes[random.Below(kBytes.size())]);
    }
    const absl::Status status = ReadGraph(file).status();
    ASSERT_TRUE(status.ok() || absl::IsInvalidArgument(status)) << file;
    graphs += status.ok() ? 1 : 0;
  }
  EXPECT_GT(graphs, 100);
}

}  // namespace
}  // namespace negpath::reading

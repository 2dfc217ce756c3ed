#include "tests/core/formats/documents/savings.h"
#include "tests/core/formats/tables/reading.h"

namespace negpath::reading {
namespace {

using test::Gzip;
using test::Zstd;

std::string Utf16(std::u16string_view text, bool big) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += {static_cast<char>(big ? unit >> 8 : unit), static_cast<char>(big ? unit : unit >> 8)};
  }
  return bytes;
}

std::string RandomRows(int count, Random& random) {
  std::string rows;
  for (int i = 0; i < count; ++i)
    absl::StrAppend(&rows, "a", random.Below(999), ",b,", random.Below(999), "\n");
  return rows;
}

// Comments, which cost a reader nothing.
std::string Mebibyte() { return "#" + std::string((1 << 20) - 2, 'x') + "\n"; }

TEST(Compression, UnpacksSeveralMembersWhereverBlocksAreCut) {
  Random random(1);
  const std::string text = RandomRows(8000, random);
  const std::string expected = Read(text);
  for (const auto pack : {Gzip, Zstd}) {
    const std::string file = pack(text.substr(0, 777)) + pack("") + pack(text.substr(777));
    for (const size_t longest : {3, 100'000})
      EXPECT_TRUE(ReadInBlocks(file, longest, random) == expected);
  }
  EXPECT_EQ(Read(Gzip("a,b,1\n") + std::string(99, '\0')), "a>b:1");
  EXPECT_THAT(Facts(Zstd("a,b,1\n")), HasSubstr("compression: zstd"));
}

TEST(Compression, CallsEveryCutStreamTruncated) {
  for (const auto pack : {Gzip, Zstd}) {
    const std::string file = pack("a,b,1\nb,c,22\n");
    for (size_t size = 4; size < file.size(); ++size) {
      EXPECT_THAT(Read(file.substr(0, size)), HasSubstr("data is truncated")) << size;
    }
  }
}

TEST(Compression, BlamesTheStreamForDamageAndNotTheText) {
  Random random(2);
  std::string file = Gzip(RandomRows(20'000, random));
  EXPECT_THAT(Read(file + "more"), HasSubstr("the gzip data is corrupt: other bytes follow"));
  file[file.size() / 2] ^= 0x55;
  EXPECT_THAT(Read(file), HasSubstr("the gzip data is corrupt"));
  EXPECT_THAT(Read(Zstd("a,b,1\n") + "more bytes"), HasSubstr("the zstd data is corrupt"));
  EXPECT_THAT(Read(Gzip(Gzip("a,b,1\n"))), HasSubstr("compressed twice"));
}

TEST(Compression, RefusesABombLongBeforeItsEnd) {
  for (const auto pack : {Gzip, Zstd}) {
    GraphReader reader;
    int pieces = 0;
    reader.WatchMemory([&](uint64_t bytes) {
      ++pieces;
      EXPECT_LT(bytes, 16 << 20);
      return absl::OkStatus();
    });
    const absl::Status status = reader.Feed(pack("p sp 1 0\n") + Repeat(pack(Mebibyte()), 400));
    EXPECT_THAT(std::string(status.message()),
                HasSubstr("more than the limit of 200 times its size"));
    EXPECT_LT(pieces, 40);
  }
}

TEST(Compression, ReturnsTheErrorOfAMemoryWatchUnchanged) {
  GraphReader reader({.file_name = "name"});
  reader.WatchMemory([](uint64_t) { return absl::UnavailableError("full"); });
  Random random(3);
  EXPECT_EQ(reader.Feed(Zstd(RandomRows(8000, random))), absl::UnavailableError("full"));
}

TEST(Encoding, ReadsUtf16WithOrWithoutItsMark) {
  std::u16string text = u"from\tto\tweight\r\n";
  for (int i = 0; i < 99; ++i) text += u"Zürich\t東京😀\t−1\r\n";
  Random random(4);
  for (const bool big : {false, true}) {
    for (const std::u16string& file : {text, u"\ufeff" + text}) {
      EXPECT_EQ(ReadInBlocks(Utf16(file, big), 5, random) + " ", Repeat("Zürich>東京😀:-1 ", 99));
    }
  }
  EXPECT_THAT(Read(Utf16(text, false) + "x"), HasSubstr("ends inside a character"));
  EXPECT_THAT(Read(Utf16(u"\ufeffa\xd800,b,1", false)), HasSubstr("half a character at byte 4"));
}

TEST(Encoding, ReadsWindows1252HoweverLateItShows) {
  Random random(5);
  const std::string file = Repeat("a,b,1\n", 12'000) + "\x80\x9f,Z\xfcrich,2\ncaf\xe9,b,3";
  EXPECT_TRUE(ReadInBlocks(file, 7, random).ends_with("€Ÿ>Zürich:2 café>b:3"));
  EXPECT_THAT(Facts("a,\xe9,1"), HasSubstr("encoding: Windows-1252"));
  EXPECT_EQ(Read("a,é,1", {.encoding = "windows-1252"}), "a>Ã©:1");
  EXPECT_THAT(Read("a,b,1", {.encoding = "ebcdic"}), HasSubstr("--encoding takes"));
}

TEST(Encoding, KeepsUtf8WholeWhereverBlocksAreCut) {
  Random random(6);
  EXPECT_EQ(ReadInBlocks(Repeat("é,東😀,1\n", 200), 3, random) + " ", Repeat("é>東😀:1 ", 200));
  EXPECT_THAT(Warnings("# caf\xe9\né,b,1\n"), HasSubstr("only partly UTF-8"));
}

}  // namespace
}  // namespace negpath::reading

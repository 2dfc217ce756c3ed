#include "tests/core/formats/documents/savings.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <bit>
#include <cstdint>

#include "absl/strings/str_replace.h"

namespace negpath::test {
namespace {

std::u16string CodePoints(const std::string& utf8) {
  std::u16string codes;
  for (const char byte : utf8) {
    const int ones = std::countl_one(static_cast<uint8_t>(byte));
    if (ones != 1) codes.push_back(0);
    codes.back() = static_cast<char16_t>(codes.back() << 6 | (byte & (0x7f >> ones)));
  }
  return codes;
}

std::string Utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t code : CodePoints(text)) {
    bytes += static_cast<char>(big_endian ? code >> 8 : code);
    bytes += static_cast<char>(big_endian ? code : code >> 8);
  }
  return bytes;
}

std::string Latin1(const std::string& text) {
  std::string bytes;
  for (const char16_t code : CodePoints(text)) bytes += static_cast<char>(code);
  return bytes;
}

std::string WithLineEnd(const std::string& text, const char* end) {
  return absl::StrReplaceAll(text, {{"\n", end}});
}

}  // namespace

std::string Gzip(const std::string& text) {
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  z_stream stream = {};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string Zstd(const std::string& text) {
  std::string packed(ZSTD_compressBound(text.size()), '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
  return packed;
}

std::vector<Saving> AllSavings() {
  using Text = const std::string&;
  return {
      {"as it is", [](Text text) { return text; }},
      {"no last line end",
       [](Text text) { return text.substr(0, text.find_last_not_of('\n') + 1); }},
      {"CRLF", [](Text text) { return WithLineEnd(text, "\r\n"); }},
      {"CR", [](Text text) { return WithLineEnd(text, "\r"); }},
      {"byte-order mark", [](Text text) { return "\ufeff" + text; }},
      {"UTF-16LE", [](Text text) { return Utf16("\ufeff" + WithLineEnd(text, "\r\n"), false); }},
      {"UTF-16BE", [](Text text) { return Utf16("\ufeff" + text, true); }},
      {"UTF-16LE without a mark", [](Text text) { return Utf16(text, false); }},
      {"Windows-1252", Latin1, false},
      {"gzip", Gzip},
      {"two gzip members",
       [](Text text) { return Gzip(text.substr(0, 9)) + Gzip(text.substr(9)); }},
      {"zstd", Zstd},
      {"zstd of UTF-16", [](Text text) { return Zstd(Utf16("\ufeff" + text, false)); }},
  };
}

}  // namespace negpath::test

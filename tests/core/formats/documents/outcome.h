// A file's outcome as text, so that one expectation shows either what was read or why not.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "core/formats/reader.h"
#include "tests/core/formats/documents/reading.h"

namespace negpath::test {

using ::testing::HasSubstr;

inline std::string Outcome(std::string (*list)(const NamedGraph&), std::string_view text,
                           const ReadOptions& options) {
  const absl::StatusOr<NamedGraph> graph = ReadGraph(text, options);
  return graph.ok() ? list(*graph) : graph.status().ToString();
}

inline std::string Edges(std::string_view text, const ReadOptions& options = {}) {
  return Outcome(ListEdges, text, options);
}

inline std::string Vertices(std::string_view text, const ReadOptions& options = {}) {
  return Outcome(ListVertices, text, options);
}

inline std::string Understood(std::string_view text, const ReadOptions& options = {}) {
  return Outcome(ListReading, text, options);
}

// Each case is a file and a part of its error.
inline void ExpectRefused(std::initializer_list<std::pair<std::string, std::string>> cases,
                          const ReadOptions& options = {}) {
  for (const auto& [text, cause] : cases) {
    const absl::Status status = ReadGraph(text, options).status();
    EXPECT_EQ(status.code(), absl::StatusCode::kInvalidArgument) << text.substr(0, 200);
    EXPECT_THAT(std::string(status.message()), HasSubstr(cause)) << text.substr(0, 200);
  }
}

inline std::string Repeated(std::string_view text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace negpath::test

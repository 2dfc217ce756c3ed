// Reads text as a graph, and gives the graph back as text that a test can compare.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/base/random.h"
#include "core/formats/numbers/walks.h"
#include "core/formats/reader.h"

namespace negpath::reading {

using ::testing::HasSubstr;

// "a>b:1 b>c:2", or the error.
inline std::string Describe(const absl::StatusOr<NamedGraph>& read) {
  if (!read.ok()) return std::string{read.status().message()};
  const EdgeList& edges = read->graph.edges();
  std::string text;
  for (size_t e = 0; e < edges.size(); ++e) {
    absl::StrAppend(&text, e == 0 ? "" : " ", read->names[edges.tails[e]], ">",
                    read->names[edges.heads[e]], ":", NumberOf(*read, static_cast<EdgeId>(e)));
  }
  return text;
}

inline std::string Read(std::string_view content, const ReadOptions& options = {}) {
  return Describe(ReadGraph(content, options));
}

inline std::string ReadRows(const std::string& rows, const ReadOptions& options = {}) {
  return Read("from,to,weight\n" + rows, options);
}

inline std::string ReadInBlocks(std::string_view content, size_t longest, Random& random,
                                const ReadOptions& options = {}) {
  GraphReader reader(options);
  while (!content.empty()) {
    const std::string_view block = content.substr(0, random.Below(longest + 1));
    reader.Feed(block).IgnoreError();
    content.remove_prefix(block.size());
  }
  return Describe(std::move(reader).Finish());
}

inline std::string Repeat(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

// "name: value; name: value".
inline std::string Facts(std::string_view content, const ReadOptions& options = {}) {
  return absl::StrJoin(ReadGraph(content, options).value().origin.reading.facts, "; ",
                       absl::PairFormatter(": "));
}

inline std::string Warnings(std::string_view content, const ReadOptions& options = {}) {
  return absl::StrJoin(ReadGraph(content, options).value().origin.reading.warnings, "; ");
}

}  // namespace negpath::reading

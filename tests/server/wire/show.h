// Every field of a result as text, so that tests can compare two results and show the difference.
#pragma once

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/formats/result.h"
#include "proto/wire/request.h"

namespace negpath {

inline std::string Show(const Distances& values) {
  std::string text;
  for (size_t v = 0; v < values.size(); ++v) absl::StrAppend(&text, ToString(values[v]), " ");
  return text;
}

template <typename Id>
std::string Show(const Buffer<Id>& ids) {
  std::string text;
  for (const uint32_t id : ids) absl::StrAppend(&text, id, " ");
  return text;
}

inline std::string Show(const std::vector<Step>& walk) {
  std::string text;
  for (const Step& step : walk) {
    absl::StrAppend(&text, step.from, ">", step.to, "|", step.weight, "|", uint32_t{step.edge}, "|",
                    step.number, "|", step.total, "|", step.charge, "|", step.line, "|",
                    step.line_number, " ");
  }
  return text;
}

inline std::string Show(const Finding& finding) {
  return absl::StrJoin(
      {absl::StrCat(static_cast<int>(finding.kind)), finding.source.value_or("(no source)"),
       finding.target.value_or("(no target)"), Show(finding.distances), Show(finding.parents),
       Show(finding.parent_edges), Show(finding.earliest), Show(finding.earliest_parents),
       Show(finding.earliest_edges), Show(finding.potentials), Show(finding.parts),
       Show(finding.centers), Show(finding.cycle), Show(finding.path)},
      "; ");
}

// The names count only where a column needs them.
inline std::string Show(const Result& result) {
  const ResultHeader& header = result.header;
  const Meaning& meaning = header.meaning;
  std::string text = absl::StrCat(
      wire::ToProto(header.request).ShortDebugString(), "\n", header.source_count, " sources, ",
      header.target_count, " targets, ", header.vertex_count, " vertices, ", header.edge_count,
      " edges, scale ", header.scale, meaning.weights == WeightKind::kRate ? ", rates" : "",
      meaning.rounded ? ", rounded" : "", meaning.undirected ? ", undirected" : "",
      meaning.constraints ? ", constraints" : "", "\n", absl::StrJoin(header.warnings, "\n"), "\n");
  bool indexed = false;
  for (const Finding& finding : result.findings) {
    absl::StrAppend(&text, Show(finding), "\n");
    indexed = indexed || finding.distances.size() + finding.potentials.size() > 0 ||
              !finding.parts.empty();
  }
  for (uint32_t v = 0; indexed && v < header.names.size(); ++v) {
    absl::StrAppend(&text, header.names[VertexId{v}], " ");
  }
  return text;
}

}  // namespace negpath

// How the store holds a graph's revisions and their potentials; docs/storage.md gives the format.
//
// A graph's spec is its Upload, and a revision's summary is its Graph, both without their output
// fields. Revision 1 holds the upload, or an InlineGraph if the spec is empty. Each later one holds
// the edits that led to it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/graph/answer.h"
#include "core/graph/named_graph.h"
#include "core/update/edit.h"
#include "negpath/v1/service.pb.h"
#include "server/store/store.h"

namespace negpath::server {

// Revision 1, read as it was when it arrived.
absl::StatusOr<NamedGraph> ReadUpload(store::Store& store, const store::GraphRecord& graph,
                                      int threads, const StopToken& stop);

// Keeps `response` too, for a caller who repeats the request. Errors are those of AddRevision.
absl::StatusOr<store::RevisionRecord> WriteUpdate(store::Store& store, const store::Key& graph,
                                                  const store::NewRevision& revision,
                                                  const v1::UpdateGraphRequest& request,
                                                  const v1::UpdateGraphResponse& response);

// The two halves of what WriteUpdate stored.
absl::StatusOr<std::vector<Edit>> ReadEdits(store::Store& store, const store::Key& graph,
                                            int64_t revision);
absl::StatusOr<v1::UpdateGraphResponse> ReadResponse(store::Store& store, const store::Key& graph,
                                                     int64_t revision);

// Of the revision that `graph` names, for its weights as they are.
absl::Status WritePotential(store::Store& store, const store::GraphRecord& graph,
                            const Potential& potential, const StopToken& stop);
absl::StatusOr<Potential> ReadPotential(store::Store& store, const store::GraphRecord& graph,
                                        uint64_t vertex_count);

}  // namespace negpath::server

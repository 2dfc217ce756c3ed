// Keeps from a release that knows only format 1 of the store whatever it would misread. It ignores
// the fields of a stored message that it lacks, so it would take a job for longest paths to ask for
// shortest ones. Each function must return OK before its message is stored.
#pragma once

#include "absl/status/status.h"
#include "negpath/v1/graph.pb.h"
#include "negpath/v1/question.pb.h"
#include "server/store/store.h"

namespace negpath::server {

absl::Status RaiseFormatFor(const v1::Upload& spec, store::Store& store);
absl::Status RaiseFormatFor(const v1::Question& question, store::Store& store);

}  // namespace negpath::server

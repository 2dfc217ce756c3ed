// A server's resources in the library's own terms.
#pragma once

#include "client/remote_client.h"
#include "negpath/v1/graph.pb.h"
#include "negpath/v1/job.pb.h"

namespace negpath {

GraphInfo Describe(const v1::Graph& graph);
JobInfo Describe(const v1::Job& job);

}  // namespace negpath

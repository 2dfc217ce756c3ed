// NegpathService. Each handler only translates between gRPC and server/service.
#pragma once

#include <memory>

namespace grpc {
class Service;
}

namespace negpath::server {

class Calls;
class Graphs;
class Jobs;
class Solver;
class Updates;
class Uploads;

std::unique_ptr<grpc::Service> MakeHandlers(Calls& calls, Graphs& graphs, Uploads& uploads,
                                            Updates& updates, Solver& solver, Jobs& jobs);

}  // namespace negpath::server

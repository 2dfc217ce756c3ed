// Has the server at argv[1] solve the file argv[2] from argv[3], and prints how many vertices it
// has.
#include <iostream>

#include "client/remote_client.h"

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const auto client = negpath::RemoteClient::Connect({.server = argv[1]});
  const absl::StatusOr<negpath::Report> report =
      client.ok()
          ? (*client)->Solve(negpath::GraphFile{argv[2]}, negpath::ShortestPathsQuery{argv[3]}, {})
          : client.status();
  if (!report.ok()) {
    std::cerr << report.status() << '\n';
    return 1;
  }
  std::cout << report->names.size() << '\n';
}

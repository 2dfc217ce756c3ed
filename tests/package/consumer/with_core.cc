// Prints -1.5, the distance from a to c.
#include <iostream>

#include "core/ask/ask.h"
#include "core/formats/decimal.h"
#include "core/formats/reader.h"

int main() {
  const absl::StatusOr<negpath::NamedGraph> graph =
      negpath::ReadGraph("from,to,weight\na,b,1\nb,c,-2.5\na,c,0\n");
  negpath::Result result;
  const absl::Status status =
      graph.ok() ? Ask(*graph, {negpath::PathsRequest{.sources = {"a"}}}, {}, result).status()
                 : graph.status();
  if (!status.ok()) {
    std::cerr << status << '\n';
    return 1;
  }
  std::cout << negpath::FormatDecimal(result.findings[0].distances[2], result.header.scale) << '\n';
}

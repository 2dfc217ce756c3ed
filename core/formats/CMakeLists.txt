negpath_library(formats
  SOURCES decimal.cc find_vertex.cc query.cc report.cc result.cc text.cc
  PUBLIC negpath::graph
  PRIVATE absl::str_format TBB::tbb)

add_subdirectory(numbers)
add_subdirectory(tables)
add_subdirectory(documents)
add_subdirectory(output)

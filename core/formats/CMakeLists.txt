# One library. This folder has its public headers and what all formats share, and each folder below
# adds its own sources.
negpath_library(formats
  SOURCES decimal.cc detect.cc find_vertex.cc query.cc reader.cc report.cc result.cc table.cc
          text.cc
  PUBLIC negpath::graph
  PRIVATE absl::str_format TBB::tbb)

add_subdirectory(numbers)
add_subdirectory(tables)
add_subdirectory(documents)
add_subdirectory(output)

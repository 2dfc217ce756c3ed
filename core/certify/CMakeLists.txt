negpath_library(certify
  SOURCES certify.cc cycles.cc partitions.cc paths.cc
  PUBLIC negpath::graph)

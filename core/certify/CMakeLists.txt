negpath_library(certify
  SOURCES ball.cc bounds.cc certify.cc cycles.cc hops.cc partitions.cc paths.cc routes.cc trees.cc
  PUBLIC negpath::graph)

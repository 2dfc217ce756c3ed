negpath_library(paths
  SOURCES paths.cc
  PUBLIC negpath::engine
  PRIVATE negpath::certify TBB::tbb)

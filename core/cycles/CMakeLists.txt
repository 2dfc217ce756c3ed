negpath_library(cycles
  SOURCES disjoint.cc least_mean.cc policy.cc search.cc
  PUBLIC negpath::engine
  PRIVATE negpath::certify TBB::tbb)

negpath_library(ask
  SOURCES admission.cc ask.cc describe.cc pending.cc view.cc
  PUBLIC negpath::engine negpath::formats
  PRIVATE negpath::certify negpath::paths TBB::tbb)

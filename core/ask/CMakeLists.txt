negpath_library(ask
  SOURCES admission.cc ask.cc cycles.cc cycles_checker.cc describe.cc pending.cc view.cc
  PUBLIC negpath::engine negpath::formats
  PRIVATE negpath::certify negpath::cycles negpath::paths TBB::tbb)

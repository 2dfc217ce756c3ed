negpath_library(ask
  SOURCES admission.cc ask.cc claims.cc cycles.cc cycles_checker.cc describe.cc
          paths_checker.cc result_checker.cc view.cc
  PUBLIC negpath::engine negpath::formats
  PRIVATE negpath::certify negpath::cycles negpath::paths TBB::tbb)

negpath_test(cycles_test SOURCES cycles_test.cc
  PRIVATE negpath::certify negpath::cycles negpath::generate negpath::models)

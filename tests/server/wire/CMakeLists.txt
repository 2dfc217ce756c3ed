negpath_test(wire_test SOURCES findings_test.cc wire_test.cc PRIVATE negpath::wire)

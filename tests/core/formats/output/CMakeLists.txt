negpath_test(output_test SOURCES writer_test.cc PRIVATE negpath::formats)

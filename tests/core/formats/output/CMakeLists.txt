negpath_test(output_test SOURCES result_writer_test.cc writer_test.cc PRIVATE negpath::formats)

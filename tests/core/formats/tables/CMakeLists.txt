negpath_test(tables_test SOURCES reader_test.cc PRIVATE negpath::formats)

negpath_test(numbers_test SOURCES builder_test.cc decimal_test.cc PRIVATE negpath::formats)

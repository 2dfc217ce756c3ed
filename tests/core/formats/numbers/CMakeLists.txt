negpath_test(numbers_test SOURCES decimal_test.cc PRIVATE negpath::formats)

negpath_test(tables_test
  SOURCES bytes_test.cc csv_test.cc dimacs_test.cc header_test.cc list_test.cc rates_test.cc
          reader_test.cc strict_test.cc
  PRIVATE negpath::formats negpath::test_reading)

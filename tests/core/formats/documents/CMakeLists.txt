negpath_library(test_reading OPTIMIZE 0
  SOURCES reading.cc savings.cc writings.cc
  PUBLIC negpath::formats
  PRIVATE ZLIB::ZLIB PkgConfig::NEGPATH_ZSTD)

negpath_test(documents_test
  SOURCES constraints_test.cc graphml_test.cc matrix_market_test.cc node_link_test.cc
          round_trip_test.cc
  PRIVATE negpath::test_reading)

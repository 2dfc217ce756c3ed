find_package(Boost CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(igraph REQUIRED IMPORTED_TARGET igraph)

negpath_program(negpath_measure_pairs
  SOURCES boost.cc igraph.cc main.cc
  PRIVATE negpath::generate negpath::paths Boost::headers PkgConfig::igraph absl::strings)
add_dependencies(benchmarks negpath_measure_pairs)

# GCC cannot see that Boost's edge iterators are set before they are read.
set_source_files_properties(boost.cc PROPERTIES
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

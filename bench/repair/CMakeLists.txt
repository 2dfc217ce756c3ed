negpath_program(negpath_measure_repair OPTIMIZE 1
  SOURCES main.cc
  PRIVATE negpath::certify negpath::engine negpath::generate negpath::update absl::strings)
add_dependencies(benchmarks negpath_measure_repair)

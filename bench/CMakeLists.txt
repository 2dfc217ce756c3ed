# Everything that `python3 -m bench` runs.
add_custom_target(benchmarks)

add_subdirectory(measure)
add_subdirectory(cycles)
add_subdirectory(pairs)
add_subdirectory(quantum)
add_subdirectory(repair)
if(NEGPATH_SERVICE)
  add_subdirectory(service)
endif()

negpath_program(negpath_rounds OPTIMIZE 1
  SOURCES congest/main.cc
  PRIVATE negpath::certify negpath::congest negpath::engine negpath::generate absl::strings)
add_dependencies(benchmarks negpath_rounds)

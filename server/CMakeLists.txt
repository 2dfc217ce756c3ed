find_package(civetweb CONFIG REQUIRED)

add_subdirectory(store)
add_subdirectory(jobs)
add_subdirectory(metrics)
add_subdirectory(service)
add_subdirectory(rpc)

negpath_library(machine OPTIMIZE 0 SOURCES machine.cc)

negpath_program(negpathd OPTIMIZE 0
  SOURCES flags.cc health_check.cc main.cc
  PRIVATE negpath::machine negpath::rpc absl::synchronization civetweb::civetweb CLI11::CLI11)

find_package(PkgConfig REQUIRED)
pkg_check_modules(lemon REQUIRED IMPORTED_TARGET lemon)

# LEMON's maps use a part of std::allocator that C++20 removed.
add_library(negpath_lemon_howard STATIC lemon_howard.cc)
set_target_properties(negpath_lemon_howard PROPERTIES CXX_STANDARD 17)
target_include_directories(negpath_lemon_howard PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(negpath_lemon_howard PRIVATE PkgConfig::lemon)

negpath_program(negpath_measure_mean
  SOURCES main.cc
  PRIVATE negpath::cycles negpath::generate negpath_lemon_howard absl::strings)
add_dependencies(benchmarks negpath_measure_mean)

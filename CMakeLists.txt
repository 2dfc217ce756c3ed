cmake_minimum_required(VERSION 3.25)
project(negpath VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Exact shortest paths with negative weights")

# Inside another project, a machine without the service's libraries gets the core alone.
set(service_default ON)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DEFINED NEGPATH_SERVICE)
  find_program(NEGPATH_GRPC_PLUGIN grpc_cpp_plugin)
  find_package(CLI11 CONFIG QUIET)
  find_package(civetweb CONFIG QUIET)
  if(NOT (NEGPATH_GRPC_PLUGIN AND CLI11_FOUND AND civetweb_FOUND))
    set(service_default OFF)
  endif()
endif()

option(NEGPATH_SERVICE "Build the gRPC server, the client and the command line" ${service_default})
option(NEGPATH_INSTALL "Add the rules for cmake --install and cpack" ${PROJECT_IS_TOP_LEVEL})
option(NEGPATH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NEGPATH_BENCH "Build the benchmarks, which need LEMON, Boost.Graph and igraph" OFF)
option(NEGPATH_BATCH "Compile in batches: a faster first build, and slower rebuilds" OFF)
option(NEGPATH_WERROR "Treat compiler warnings as errors" OFF)
set(NEGPATH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

macro(negpath_need)
  find_package(${ARGV} REQUIRED)
endmacro()
include(cmake/CoreDependencies.cmake)
add_subdirectory(core)

if(NEGPATH_SERVICE)
  find_package(Protobuf MODULE REQUIRED)
  find_package(gRPC CONFIG REQUIRED)
  find_package(CLI11 CONFIG REQUIRED)
  # Another project builds only what it links.
  set(on_demand "")
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT NEGPATH_INSTALL)
    set(on_demand EXCLUDE_FROM_ALL)
  endif()
  add_subdirectory(proto ${on_demand})
  add_subdirectory(server ${on_demand})
  add_subdirectory(client ${on_demand})
endif()

if(NEGPATH_INSTALL)
  include(cmake/Install.cmake)
endif()

if(NEGPATH_TESTS)
  enable_testing()
  find_package(GTest CONFIG REQUIRED)
  include(GoogleTest)
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()

if(NEGPATH_BENCH)
  add_subdirectory(bench)
endif()

# The tests use the rivals to show that the worst cases are hard.
if(NEGPATH_BENCH OR NEGPATH_TESTS)
  add_subdirectory(bench/rivals)
endif()

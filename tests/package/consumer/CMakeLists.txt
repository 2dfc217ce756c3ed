# A user's project. It takes negpath from the git URL in NEGPATH_URL, or else from an installation.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(NEGPATH_URL)
  include(FetchContent)
  FetchContent_Declare(negpath GIT_REPOSITORY ${NEGPATH_URL} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(negpath)
else()
  find_package(negpath 0.1 REQUIRED)
endif()

add_executable(with_core with_core.cc)
target_link_libraries(with_core PRIVATE negpath::core)

if(TARGET negpath::client)
  add_executable(with_client with_client.cc)
  target_link_libraries(with_client PRIVATE negpath::client)
endif()

# find_package(negpath [COMPONENTS core client]) defines negpath::core and, where the client was
# installed and gRPC is found, negpath::client. Asking for core alone never looks for gRPC.
include(CMakeFindDependencyMacro)
macro(negpath_need)
  find_dependency(${ARGV})
endmacro()
# As with find_dependency, a missing library is fatal only if negpath is REQUIRED.
macro(negpath_need_modules prefix)
  pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${ARGN})
  if(NOT ${prefix}_FOUND)
    string(JOIN " " negpath_NOT_FOUND_MESSAGE "It needs these from pkg-config:" ${ARGN})
    set(negpath_FOUND FALSE)
    return()
  endif()
endmacro()

include(${CMAKE_CURRENT_LIST_DIR}/CoreDependencies.cmake)
if(DEFINED negpath_FOUND AND NOT negpath_FOUND)
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/negpath-core.cmake)
set(negpath_core_FOUND TRUE)

if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/negpath-client.cmake
   AND (NOT negpath_FIND_COMPONENTS OR "client" IN_LIST negpath_FIND_COMPONENTS))
  find_package(Protobuf MODULE QUIET)
  if(Protobuf_FOUND)
    find_package(gRPC CONFIG QUIET)
  endif()
  if(gRPC_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/negpath-client.cmake)
    set(negpath_client_FOUND TRUE)
  endif()
endif()

foreach(negpath_component IN LISTS negpath_FIND_COMPONENTS)
  if(negpath_FIND_REQUIRED_${negpath_component} AND NOT negpath_${negpath_component}_FOUND)
    set(negpath_FOUND FALSE)
    set(negpath_NOT_FOUND_MESSAGE "The component '${negpath_component}' is missing. There are two: \
core, and client, which needs gRPC, Protobuf and a negpath built with NEGPATH_SERVICE on.")
  endif()
endforeach()

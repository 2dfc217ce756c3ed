set(protos error graph job question result service)
list(TRANSFORM protos PREPEND negpath/v1/)
set(stem ${CMAKE_CURRENT_BINARY_DIR}/negpath/v1/service)
set(generated ${stem}.grpc.pb.cc ${stem}.grpc.pb.h)
foreach(proto IN LISTS protos)
  list(APPEND generated ${CMAKE_CURRENT_BINARY_DIR}/${proto}.pb.cc
                        ${CMAKE_CURRENT_BINARY_DIR}/${proto}.pb.h)
endforeach()
list(TRANSFORM protos APPEND .proto)

add_custom_command(
  OUTPUT ${generated}
  COMMAND protobuf::protoc --cpp_out=${CMAKE_CURRENT_BINARY_DIR} ${protos}
  COMMAND protobuf::protoc --grpc_out=${CMAKE_CURRENT_BINARY_DIR}
          --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin> negpath/v1/service.proto
  DEPENDS ${protos}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Generating the API's C++ code")
add_custom_target(negpath_proto_sources DEPENDS ${generated})

negpath_library(proto OPTIMIZE 2 SOURCES ${generated} PUBLIC gRPC::grpc++ protobuf::libprotobuf)
add_dependencies(negpath_proto negpath_proto_sources)
# The generated files share the names of their static tables.
set_target_properties(negpath_proto PROPERTIES UNITY_BUILD OFF)
target_include_directories(negpath_proto SYSTEM PUBLIC
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
# The loops that pack columns are inlined into these two.
set_source_files_properties(
  ${CMAKE_CURRENT_BINARY_DIR}/negpath/v1/graph.pb.cc ${CMAKE_CURRENT_BINARY_DIR}/negpath/v1/result.pb.cc
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

add_subdirectory(wire)

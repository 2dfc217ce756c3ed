# Python tests that drive the real programs from outside.
file(GLOB protos RELATIVE ${PROJECT_SOURCE_DIR}/proto CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/proto/negpath/v1/*.proto)
list(TRANSFORM protos PREPEND ${PROJECT_SOURCE_DIR}/proto/ OUTPUT_VARIABLE proto_paths)
add_custom_command(
  OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/negpath/v1/service_pb2_grpc.py
  COMMAND protobuf::protoc --python_out=${CMAKE_CURRENT_BINARY_DIR}
          --grpc_out=${CMAKE_CURRENT_BINARY_DIR}
          --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_python_plugin> ${protos}
  DEPENDS ${proto_paths}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/proto
  COMMENT "Generating the API's Python code")
add_custom_target(system_test_stubs ALL
                  DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/negpath/v1/service_pb2_grpc.py)

# system_test(MODULE CLASS...) gives each class to CTest as System.CLASS.
function(system_test module)
  foreach(class IN LISTS ARGN)
    negpath_python_test(System.${class} tests.system.${module}.${class})
  endforeach()
endfunction()

system_test(test_crashes EmbeddedCrashes PostgresCrashes)
system_test(test_data_directory DataDirectory FullDisk)
system_test(test_link_loss LinkLoss)
system_test(test_overload Overload)
system_test(test_replicas Replicas)
system_test(test_congest Congest)
system_test(test_streams BrokenStreams)

negpath_test(client_test SOURCES client_test.cc restarts_test.cc
             PRIVATE negpath::client negpath::wire)

# command_test(MODULE CLASS...) gives each class to CTest as Command.CLASS. They start servers as
# the system tests do, and use those tests' generated code.
function(command_test module)
  foreach(class IN LISTS ARGN)
    add_test(NAME Command.${class}
             COMMAND /usr/bin/python3 -m unittest -v tests.client.${module}.${class}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(Command.${class} PROPERTIES
      TIMEOUT 900
      SKIP_REGULAR_EXPRESSION "OK \\(skipped"
      ENVIRONMENT
      "PYTHONPATH=${PROJECT_BINARY_DIR}/tests/system;TEST_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  endforeach()
endfunction()

command_test(test_answers InProcess ThroughServer KnownAnswers Demo)
command_test(test_server Access Resources)
command_test(test_resuming BrokenLink LostReplies SilentLink)
command_test(test_usage Generate Usage)
command_test(test_verify Verify)
command_test(test_quantum Quantum)
command_test(test_data RealFiles UploadedFiles)
command_test(test_refusals Refusals RefusedUploads)

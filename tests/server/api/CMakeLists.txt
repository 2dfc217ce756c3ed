# Tests of the real negpathd through Python's gRPC, with the harness and the stubs of tests/system.
foreach(module access graphs jobs limits operations solve updates)
  add_test(NAME Api.${module}
           COMMAND /usr/bin/python3 -m unittest -v tests.server.api.test_${module}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(Api.${module} PROPERTIES
    TIMEOUT 900
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/tests/system;TEST_BIN=${PROJECT_BINARY_DIR}/bin")
endforeach()

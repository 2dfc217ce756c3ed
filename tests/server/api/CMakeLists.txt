# Tests of the real negpathd through Python's gRPC, with the harness and the stubs of tests/system.
foreach(module access estimates format graphs jobs limits operations reading reloading solve streaming
               updates)
  negpath_python_test(Api.${module} tests.server.api.test_${module})
endforeach()

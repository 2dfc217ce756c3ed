# package_test(PREFIX MODULE CLASS...) gives each class of tests.MODULE to CTest as PREFIX.CLASS.
# They import the package from the checkout, beside the generated code of the system tests.
function(package_test prefix module)
  set(path ${PROJECT_SOURCE_DIR}/client/python:${PROJECT_BINARY_DIR}/tests/system)
  set(bin ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  foreach(class IN LISTS ARGN)
    add_test(NAME ${prefix}.${class}
             COMMAND /usr/bin/python3 -m unittest -v tests.${module}.${class}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${prefix}.${class} PROPERTIES
      TIMEOUT 900
      SKIP_REGULAR_EXPRESSION "OK \\(skipped"
      ENVIRONMENT "PYTHONPATH=${path};TEST_BIN=${bin};NEGPATHD=${bin}/negpathd;TEST_VERSION=${PROJECT_VERSION}")
  endforeach()
endfunction()

package_test(Python python.test_networkx AgreesWithNetworkX)
package_test(Python python.test_scipy AgreesWithSciPy)
package_test(Python python.test_inputs Inputs Numbers)
package_test(Python python.test_questions Questions)
package_test(Python python.test_resources Resources)
package_test(Python python.test_connection Access BrokenLinks)
package_test(Python python.test_local PrivateServer)
package_test(Python python.test_package Package Manual)

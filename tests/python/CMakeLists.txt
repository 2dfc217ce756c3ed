# package_test(PREFIX MODULE CLASS...) gives each class of tests.MODULE to CTest as PREFIX.CLASS.
# They import the package from the checkout, beside the generated code of the system tests.
function(package_test prefix module)
  set(environment PYTHONPATH=path_list_prepend:${PROJECT_SOURCE_DIR}/client/python
                  NEGPATHD=set:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/negpathd
                  TEST_VERSION=set:${PROJECT_VERSION})
  foreach(class IN LISTS ARGN)
    negpath_python_test(${prefix}.${class} tests.${module}.${class})
    set_property(TEST ${prefix}.${class} PROPERTY ENVIRONMENT_MODIFICATION ${environment})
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

negpath_python_test(Package.Installation tests.package.test_install)
negpath_python_test(Package.Readme tests.package.test_readme)
if(NEGPATH_SANITIZE)
  set_property(TEST Package.Installation APPEND PROPERTY ENVIRONMENT
               TEST_LINK_FLAGS=-fsanitize=${NEGPATH_SANITIZE})
endif()

# Never built here: this shows the consumer's sources to clang-tidy.
foreach(library core client)
  add_library(consumer_with_${library} OBJECT EXCLUDE_FROM_ALL consumer/with_${library}.cc)
  target_link_libraries(consumer_with_${library} PRIVATE negpath::${library})
endforeach()

# The kinds of target and test that the project has, with the flags that they share.

if(NEGPATH_SANITIZE)
  add_compile_options(-fsanitize=${NEGPATH_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${NEGPATH_SANITIZE})
endif()

# Compiles the target's sources several at a time, so that library headers are parsed less often.
function(negpath_batch target)
  if(NEGPATH_BATCH)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
  endif()
endfunction()

# OPTIMIZE overrides the build type's level, for code whose speed matters less than its build time.
function(negpath_configure target optimize)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         $<$<BOOL:${NEGPATH_WERROR}>:-Werror>)
  # GCC 12 sees overlapping copies in plain uses of std::string, depending on what it inlines.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(NOT optimize STREQUAL "")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${optimize}>)
    negpath_batch(${target})
  endif()
endfunction()

# negpath_library(NAME [OPTIMIZE n] SOURCES ... PUBLIC ... PRIVATE ...) defines negpath::NAME.
function(negpath_library name)
  cmake_parse_arguments(ARG "" "OPTIMIZE" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  set(target negpath_${name})
  if(ARG_SOURCES)
    add_library(${target} STATIC ${ARG_SOURCES})
    negpath_configure(${target} "${ARG_OPTIMIZE}")
    target_link_libraries(${target} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
    set(scope PUBLIC)
  else()
    add_library(${target} INTERFACE)
    target_link_libraries(${target} INTERFACE ${ARG_PUBLIC})
    set(scope INTERFACE)
  endif()
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} ${scope} cxx_std_20)
  add_library(negpath::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  # For Install.cmake.
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  string(REGEX REPLACE "/.*" "" folder ${folder})
  set_property(GLOBAL APPEND PROPERTY negpath_libraries_in_${folder} ${target})
endfunction()

# negpath_program(NAME [OPTIMIZE n] SOURCES ... PRIVATE ...) builds bin/NAME.
function(negpath_program name)
  cmake_parse_arguments(ARG "" "OPTIMIZE" "SOURCES;PRIVATE" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  negpath_configure(${name} "${ARG_OPTIMIZE}")
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE ${ARG_PRIVATE})
endfunction()

# negpath_test(NAME [OPTIMIZE n] SOURCES ... PRIVATE ...) builds GoogleTest cases, unoptimised unless
# asked, and gives each one to CTest.
function(negpath_test name)
  cmake_parse_arguments(ARG "" "OPTIMIZE" "SOURCES;PRIVATE" ${ARGN})
  if(NOT DEFINED ARG_OPTIMIZE)
    set(ARG_OPTIMIZE 0)
  endif()
  negpath_program(${name} OPTIMIZE ${ARG_OPTIMIZE} SOURCES ${ARG_SOURCES}
                  PRIVATE ${ARG_PRIVATE} GTest::gmock GTest::gtest_main)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test-bin)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} PROPERTIES TIMEOUT 600)
endfunction()

# negpath_python_test(NAME MODULE) gives CTest a unittest module or class that drives the programs.
# It can import the API's generated code.
function(negpath_python_test name module)
  add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m unittest -v ${module}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 900
    SKIP_REGULAR_EXPRESSION "OK \\(skipped"
    ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/tests/system;TEST_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endfunction()

option(NEGPATH_FUZZ "Build the libFuzzer targets, which need Clang; see scripts/fuzz.sh" OFF)

negpath_library(fuzzing SOURCES invariants.cc seeds.cc PUBLIC negpath::test_reading)
negpath_test(fuzz_seeds_test SOURCES seeds_test.cc PRIVATE negpath::fuzzing)

if(NEGPATH_FUZZ)
  negpath_program(write_seeds SOURCES write_seeds.cc PRIVATE negpath::fuzzing)
  add_custom_target(fuzzers DEPENDS write_seeds)
  # As --format names them. `auto` covers detection, and all cover unpacking and decoding.
  foreach(format auto dimacs csv tsv edge-list counted-list square-table bid-ask matrix-market
                 node-link graphml constraints)
    negpath_program(fuzz-${format} SOURCES target.cc PRIVATE negpath::fuzzing -fsanitize=fuzzer)
    target_compile_definitions(fuzz-${format} PRIVATE NEGPATH_FUZZED_FORMAT="${format}")
    add_dependencies(fuzzers fuzz-${format})
  endforeach()
endif()

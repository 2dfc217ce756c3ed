negpath_test(ask_test
  SOURCES agreement_test.cc asking.cc brute_force.cc cases_test.cc checker_test.cc request_test.cc
          scale_test.cc
  PRIVATE negpath::ask negpath::certify negpath::generate negpath::models)

add_subdirectory(store)
add_subdirectory(jobs)
add_subdirectory(wire)
add_subdirectory(api)

negpath_test(setup_test SOURCES setup_test.cc PRIVATE negpath::machine negpath::rpc)
negpath_test(parity_test SOURCES parity_test.cc
             PRIVATE negpath::client negpath::rpc negpath::wire)

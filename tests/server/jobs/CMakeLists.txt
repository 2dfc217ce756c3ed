negpath_test(jobs_test SOURCES admission_test.cc turn_test.cc worker_pool_test.cc
             PRIVATE negpath::jobs)

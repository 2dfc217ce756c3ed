# Links neither gRPC, Protobuf nor oneTBB, so that ThreadSanitizer can check it.
negpath_library(jobs OPTIMIZE 1
  SOURCES lane.cc memory_budget.cc ticker.cc turn.cc worker_pool.cc
  PUBLIC negpath::base negpath::reason negpath::store Threads::Threads)

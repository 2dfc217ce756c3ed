negpath_library(service OPTIMIZE 1
  SOURCES call_sink.cc graph_parser.cc graphs.cc job_record.cc jobs.cc names.cc plan.cc
          revisions.cc solver.cc store_format.cc updates.cc uploads.cc workbenches.cc
  PUBLIC negpath::ask negpath::jobs negpath::metrics negpath::store negpath::update negpath::wire)

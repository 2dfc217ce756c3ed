negpath_library(paths
  SOURCES bad_components.cc dijkstra.cc hop_search.cc paths.cc prices.cc schedule.cc session.cc
          source_solver.cc survey.cc trails.cc
  PUBLIC negpath::engine
  PRIVATE negpath::certify negpath::parallel absl::flat_hash_map TBB::tbb)

find_package(prometheus-cpp CONFIG REQUIRED)

negpath_library(metrics OPTIMIZE 1
  SOURCES host.cc http_server.cc log.cc metrics.cc
  PUBLIC negpath::base negpath::formats absl::time
  PRIVATE negpath::machine civetweb::civetweb prometheus-cpp::core)
target_compile_definitions(negpath_metrics PUBLIC NEGPATH_VERSION="${PROJECT_VERSION}")

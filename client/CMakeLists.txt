find_package(nlohmann_json CONFIG REQUIRED)

negpath_library(client OPTIMIZE 1
  SOURCES client.cc connection.cc describe.cc in_process.cc input.cc remote_client.cc
          remote_questions.cc restarts.cc transfer.cc update.cc verify.cc
  PUBLIC negpath::ask negpath::engine negpath::formats negpath::update absl::time
  PRIVATE negpath::certify negpath::wire nlohmann_json::nlohmann_json Threads::Threads)

add_subdirectory(saved)
add_subdirectory(cli)

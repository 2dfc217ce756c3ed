negpath_library(reason SOURCES reason.cc PUBLIC negpath::base absl::time PRIVATE absl::cord)

negpath_library(wire OPTIMIZE 2
  SOURCES columns.cc edits.cc numbers.cc question.cc request.cc result_assembler.cc
          result_encoder.cc rows.cc stats.cc status.cc walk.cc
  PUBLIC negpath::engine negpath::formats negpath::proto negpath::reason)

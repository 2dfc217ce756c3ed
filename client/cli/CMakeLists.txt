# Not 0: the linker keeps the first copy of each template, so the libraries would use these.
negpath_program(negpath OPTIMIZE 1
  SOURCES arguments.cc connect.cc console.cc files.cc flag_groups.cc flags.cc local.cc main.cc
          printer.cc questions.cc resource_syntax.cc resources.cc syntax.cc update.cc
  PRIVATE negpath::client negpath::generate absl::str_format CLI11::CLI11 gRPC::gpr)
target_compile_definitions(negpath PRIVATE NEGPATH_VERSION="${PROJECT_VERSION}")

if(NEGPATH_INSTALL)
  include(Manual.cmake)
endif()

target_sources(negpath_formats PRIVATE builder.cc exact.cc number.cc rounding.cc spelling.cc
               walks.cc)
target_link_libraries(negpath_formats PRIVATE PkgConfig::NEGPATH_GMP)

target_sources(negpath_formats PRIVATE builder.cc exact.cc number.cc rounding.cc spelling.cc
               walks.cc)

find_package(PkgConfig REQUIRED)
pkg_check_modules(NEGPATH_GMP REQUIRED IMPORTED_TARGET GLOBAL mpfr gmpxx gmp)
target_link_libraries(negpath_formats PRIVATE PkgConfig::NEGPATH_GMP)

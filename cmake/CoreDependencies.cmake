# What negpath::core links. The build and the installed package both read this file, and each
# defines negpath_need to suit itself.
negpath_need(Threads)
negpath_need(absl CONFIG)
negpath_need(TBB CONFIG)
negpath_need(EXPAT MODULE)
negpath_need(ZLIB MODULE)
negpath_need(nlohmann_json CONFIG)
negpath_need(PkgConfig)
pkg_check_modules(NEGPATH_GMP REQUIRED QUIET IMPORTED_TARGET mpfr gmpxx gmp)
pkg_check_modules(NEGPATH_ZSTD REQUIRED QUIET IMPORTED_TARGET libzstd)

# What negpath::core links. The build and the installed package both read this file, and each
# defines negpath_need and negpath_need_modules to suit itself.
negpath_need(Threads)
negpath_need(absl CONFIG)
negpath_need(TBB CONFIG)
negpath_need(EXPAT MODULE)
negpath_need(ZLIB MODULE)
negpath_need(nlohmann_json CONFIG)
negpath_need(PkgConfig)
negpath_need_modules(NEGPATH_GMP mpfr gmpxx gmp)
negpath_need_modules(NEGPATH_ZSTD libzstd)

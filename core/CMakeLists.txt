add_subdirectory(base)
add_subdirectory(graph)
add_subdirectory(certify)
add_subdirectory(formats)
add_subdirectory(generate)
add_subdirectory(reduction)
add_subdirectory(backends/parallel)
add_subdirectory(backends/congest)
add_subdirectory(backends/quantum)
add_subdirectory(engine)
add_subdirectory(paths)
add_subdirectory(cycles)
add_subdirectory(update)
add_subdirectory(ask)

# These have many small files. The solvers' kernels are each optimised on their own.
foreach(library formats ask update)
  negpath_batch(negpath_${library})
endforeach()

# Everything in this folder, which needs no gRPC.
get_property(parts GLOBAL PROPERTY negpath_libraries_in_core)
negpath_library(core PUBLIC ${parts})

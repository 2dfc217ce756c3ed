# `cmake --install`, in three components: runtime (the programs, their man pages and completions),
# development (libraries, headers, protos and the CMake package) and systemd (only on request).
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/negpath)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/negpath)

# Exports the libraries under the given top-level folders as `export`, with their headers.
function(negpath_install_libraries export)
  foreach(folder IN LISTS ARGN)
    get_property(libraries GLOBAL PROPERTY negpath_libraries_in_${folder})
    install(TARGETS ${libraries} EXPORT ${export} ARCHIVE COMPONENT development
            INCLUDES DESTINATION ${header_dir})
    install(DIRECTORY ${folder} DESTINATION ${header_dir} COMPONENT development
            FILES_MATCHING PATTERN *.h PATTERN cli EXCLUDE PATTERN python EXCLUDE
            PATTERN negpath EXCLUDE)
  endforeach()
  install(EXPORT ${export} NAMESPACE negpath:: DESTINATION ${package_dir} COMPONENT development)
endfunction()

negpath_install_libraries(negpath-core core)
# Every release keeps working with programs that were written against an earlier one.
write_basic_package_version_file(negpathConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/negpathConfig.cmake cmake/CoreDependencies.cmake
              ${PROJECT_BINARY_DIR}/negpathConfigVersion.cmake
        DESTINATION ${package_dir} COMPONENT development)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/libnegpath-dev RENAME copyright
        COMPONENT development)

if(NOT NEGPATH_SERVICE)
  return()
endif()

negpath_install_libraries(negpath-client client proto)
target_include_directories(negpath_proto INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
install(DIRECTORY proto/negpath/v1 ${PROJECT_BINARY_DIR}/proto/negpath/v1 DESTINATION ${header_dir}
        COMPONENT development FILES_MATCHING PATTERN *.h PATTERN *.proto)

install(TARGETS negpath negpathd RUNTIME COMPONENT runtime)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT runtime)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT runtime)

# These two name Debian's paths, so only the package takes them.
install(FILES deploy/debian/negpathd.service DESTINATION /lib/systemd/system
        COMPONENT systemd EXCLUDE_FROM_ALL)
install(FILES deploy/debian/negpathd.default DESTINATION /etc/default RENAME negpathd
        COMPONENT systemd EXCLUDE_FROM_ALL)

# A build has one configuration for cpack, which belongs to the outermost project.
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()

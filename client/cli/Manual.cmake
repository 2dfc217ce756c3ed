# Installs the man pages and completions. They are made from the programs' own help at that moment,
# so they cannot go stale and building needs no Python.
find_program(NEGPATH_PYTHON python3 HINTS /usr/bin)
if(NOT NEGPATH_PYTHON OR CMAKE_CROSSCOMPILING)
  message(STATUS "Man pages and completions will not be installed: they need python3 and a native build")
  return()
endif()

set(manual ${PROJECT_BINARY_DIR}/manual)
install(CODE "
  execute_process(COMMAND \"${NEGPATH_PYTHON}\" -B -m scripts.manual \"${manual}\"
                          \"$<TARGET_FILE:negpath>\" \"$<TARGET_FILE:negpathd>\"
                  WORKING_DIRECTORY \"${PROJECT_SOURCE_DIR}\" COMMAND_ERROR_IS_FATAL ANY)"
  COMPONENT runtime)
install(DIRECTORY ${manual}/man/man1 DESTINATION ${CMAKE_INSTALL_MANDIR} COMPONENT runtime)
install(DIRECTORY ${manual}/bash-completion ${manual}/fish ${manual}/zsh
        DESTINATION ${CMAKE_INSTALL_DATADIR} COMPONENT runtime)

add_subdirectory(numbers)
add_subdirectory(tables)
add_subdirectory(documents)
add_subdirectory(output)

add_subdirectory(exact)
add_subdirectory(roots)

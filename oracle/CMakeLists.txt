add_subdirectory(exact)
add_subdirectory(library)
add_subdirectory(roots)

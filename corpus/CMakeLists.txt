# The exact types need GMP and MPFR alone, because libcharbench is built from them.
add_library(cb_problem STATIC polynomial.c problem.c rounding.c)
cb_layer_headers(cb_problem)
target_link_libraries(cb_problem PUBLIC PkgConfig::gmp PkgConfig::mpfr)

add_library(cb_corpus STATIC error.c text.c)
target_link_libraries(cb_corpus PUBLIC cb_problem PkgConfig::glib PRIVATE ${CSV_LIBRARY} m)

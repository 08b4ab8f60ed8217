add_library(cb_exact STATIC check.c field.c images.c integral.c modulo.c oracle.c parallel.c plain.c
            refusal.c remainders.c sparse.c)
cb_layer_headers(cb_exact)
target_link_libraries(cb_exact PUBLIC cb_problem PRIVATE Threads::Threads m)

/* The vectors that both of Krylov's methods start from. */
#pragma once

#include "methods/method.h"

#define CB_SMALL_KRYLOV_SPACE "the Krylov space of (1, ..., 1) is too small"

/* Row k is C(k) = A^k C(0), for k = 0 .. n, where C(0) is all ones as in Wayland's example. */
static inline cb_matrix cb_krylov_vectors(cb_matrix a)
{
    int n = a.rows;
    cb_matrix vectors = cb_matrix_new(n + 1, n);
    for (int i = 0; i < n; i++)
        cb_set_int(cb_at(vectors, 0, i), 1);
    for (int k = 0; k <= n; k++) {
        if (k > 0)
            cb_apply(cb_at(vectors, k, 0), a, cb_at(vectors, k - 1, 0));
        cb_show(cb_at(vectors, k, 0), n, "C(%d)", k);
    }
    return vectors;
}

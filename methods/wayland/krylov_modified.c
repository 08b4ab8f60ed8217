/*
 * Krylov's method as modified by Frazer, Duncan and Collar.
 * H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 2b, equation 9.
 *
 * By Cayley and Hamilton, C(0) p_n + ... + C(n-1) p_1 = -C(n): n linear equations for the
 * coefficients. 3n^3/2 multiplications. It breaks down when C(0) .. C(n-1) are dependent.
 */
#include "methods/parts/solve.h"
#include "methods/wayland/krylov.h"

static void krylov_modified(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix vectors = cb_krylov_vectors(a), system = cb_matrix_new(n, n + 1);
    for (int i = 0; i < n; i++)
        for (int k = 0; k <= n; k++)
            cb_set(cb_at(system, i, k), cb_at(vectors, k, i));
    if (!cb_solve(system, NULL))
        cb_breakdown(CB_SMALL_KRYLOV_SPACE);
    cb_set_int(c, 1);
    for (int k = 0; k < n; k++)
        cb_neg(c + n - k, cb_at(system, k, n));
}

CB_METHOD(.name = "krylov-modified", .source = "Wayland 1945, section 2b", .cost = "3n^3/2",
          .breakdown = CB_SMALL_KRYLOV_SPACE, .poly = krylov_modified);

/*
 * Krylov's original method. H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 2b, equation 11.
 *
 * Set the column (1, x, ..., x^n) beside the rows C(0) .. C(n). The determinant is a multiple of
 * the characteristic polynomial, so its n + 1 cofactors are the coefficients: n^4/3
 * multiplications. The multiple is zero, and the method breaks down, when C(0) .. C(n-1) are
 * dependent.
 */
#include "methods/wayland/krylov.h"
#include "methods/parts/chio.h"

static void krylov(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix vectors = cb_krylov_vectors(a), minor = cb_matrix_new(n, n);
    for (int k = 0; k <= n; k++) {
        for (int i = 0; i < n; i++)
            cb_copy(cb_at(minor, i, 0), cb_at(vectors, i < n - k ? i : i + 1, 0), n);
        cb_chio(c + k, minor);
        cb_neg_if(c + k, k % 2);
        if (cb_is_zero(c))
            cb_breakdown(CB_SMALL_KRYLOV_SPACE);
    }
    cb_show(c, n + 1, "cofactors");
    cb_divide_by(c + 1, c, n);
    cb_set_int(c, 1);
}

CB_METHOD(.name = "krylov", .source = "Wayland 1945, section 2b", .cost = "n^4/3",
          .breakdown = CB_SMALL_KRYLOV_SPACE, .poly = krylov);

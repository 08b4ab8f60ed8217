/* Linear equations by Gauss-Jordan elimination, which stands in for Aitken's scheme in Wayland. */
#pragma once

#include "methods/parts/chio.h"

/*
 * Given [B | R] with B square, leaves B^-1 R in the place of R, and det B in `det` unless that is
 * NULL. False if B is singular.
 */
static inline bool cb_solve(cb_matrix system, cb_num *det)
{
    if (det)
        cb_set_int(det, 1);
    for (int k = 0; k < system.rows; k++) {
        bool exchanged = cb_pivot_rows(system, k);
        if (cb_is_zero(cb_at(system, k, k)))
            return false;
        if (det)
            cb_take_pivot(det, system, k, exchanged);
        cb_condense(system, k);
        for (int i = 0; i < k; i++)
            cb_sub_multiple(cb_at(system, i, k + 1), cb_at(system, i, k), cb_at(system, k, k + 1),
                            system.columns - k - 1);
    }
    return true;
}

/* For M = A_0 x^d + ... + A_d: the row of blocks A_0^-1 [A_1 ... A_d], and det A_0. */
static inline cb_matrix cb_divide_by_leading(cb_num *det, cb_lambda_matrix m)
{
    int n = m.order;
    cb_matrix system = cb_matrix_new(n, (m.degree + 1) * n);
    for (int k = 0; k <= m.degree; k++)
        cb_matrix_set(cb_submatrix(system, 0, k * n, n, n), m.coefficient[m.degree - k]);
    if (!cb_solve(system, det))
        cb_breakdown("the leading coefficient is singular");
    return cb_submatrix(system, 0, n, n, m.degree * n);
}

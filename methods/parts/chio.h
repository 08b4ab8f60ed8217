/* Chio's pivotal condensation, with the pivot's row divided through, as Wayland counts it. */
#pragma once

#include "methods/method.h"

/*
 * Divides row k, right of the diagonal, by the pivot a(k, k), and subtracts multiples of it from
 * the rows below. Column k is left as it is.
 */
static inline void cb_condense(cb_matrix a, int k)
{
    int width = a.columns - k - 1;
    cb_divide_by(cb_at(a, k, k + 1), cb_at(a, k, k), width);
    for (int i = k + 1; i < a.rows; i++)
        cb_sub_multiple(cb_at(a, i, k + 1), cb_at(a, i, k), cb_at(a, k, k + 1), width);
}

/* Multiplies pivot k into a determinant that is being built up, with the sign of an exchange. */
static inline void cb_take_pivot(cb_num *det, cb_matrix a, int k, bool exchanged)
{
    if (k == 0)
        cb_set(det, cb_at(a, 0, 0));
    else
        cb_mul(det, det, cb_at(a, k, k));
    cb_neg_if(det, exchanged);
}

/* The determinant, in (n^3 + 2n - 3)/3 multiplications and divisions. Overwrites a. */
static inline void cb_chio(cb_num *det, cb_matrix a)
{
    cb_set_int(det, 1);
    for (int k = 0; k < a.rows; k++) {
        cb_take_pivot(det, a, k, cb_pivot_rows(a, k));
        if (cb_is_zero(cb_at(a, k, k)))
            return;
        cb_condense(a, k);
    }
}

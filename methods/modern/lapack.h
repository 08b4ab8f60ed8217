/* Handing a matrix to LAPACK, in f64 and c64. */
#pragma once

#include <lapacke.h>

#include "methods/method.h"

static inline cb_matrix cb_transposed(cb_matrix a)
{
    cb_matrix t = cb_matrix_new(a.columns, a.rows);
    for (int i = 0; i < a.rows; i++)
        for (int j = 0; j < a.columns; j++)
            cb_set(cb_at(t, j, i), cb_at(a, i, j));
    return t;
}

static inline void cb_check_lapack(lapack_int info)
{
    if (info == LAPACK_WORK_MEMORY_ERROR)
        cb_leave(CB_OUT_OF_MEMORY, "out of memory");
    if (info != 0)
        cb_breakdown("LAPACK did not converge");
}

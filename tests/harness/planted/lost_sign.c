/* A determinant that exchanges rows and keeps its sign. */
#include "methods/parts/chio.h"

static void determinant(cb_num *det, cb_matrix a)
{
    cb_set_int(det, 1);
    for (int k = 0; k < a.rows && !cb_is_zero(det); k++) {
        cb_pivot_rows(a, k);
        cb_mul(det, det, cb_at(a, k, k));
        if (!cb_is_zero(det))
            cb_condense(a, k);
    }
}

CB_METHOD(.det = determinant, .overwrites = true);

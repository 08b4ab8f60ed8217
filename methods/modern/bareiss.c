/*
 * Fraction-free elimination, for determinants. E. H. Bareiss, Sylvester's identity and multistep
 * integer-preserving Gaussian elimination, Math. Comp. 22 (1968) 565.
 *
 *     a_ij <- (a_kk a_ij - a_ik a_kj) / (the previous pivot)
 *
 * Every entry is a minor of A, so integers stay integers. n^3 multiplications and divisions.
 */
#include "methods/method.h"

static void bareiss(cb_num *det, cb_matrix given)
{
    int n = given.rows;
    cb_matrix a = cb_matrix_copy(given);
    bool odd = false;
    cb_set_int(det, 1);
    for (int k = 0; k < n && !cb_is_zero(det); k++) {
        odd ^= cb_pivot_rows(a, k);
        for (int i = k + 1; i < n; i++)
            for (int j = k + 1; j < n; j++) {
                cb_num *entry = cb_at(a, i, j);
                cb_mul(entry, entry, cb_at(a, k, k));
                cb_sub_product(entry, cb_at(a, i, k), cb_at(a, k, j));
                if (k > 0)
                    cb_div(entry, entry, det);
            }
        cb_set(det, cb_at(a, k, k));
    }
    cb_neg_if(det, odd);
}

CB_METHOD(.name = "bareiss", .source = "Bareiss 1968", .cost = "n^3", .det = bareiss);

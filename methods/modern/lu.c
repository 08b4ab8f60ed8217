/*
 * The determinant as the product of the pivots of P A = L U, with partial pivoting.
 * G. H. Golub and C. F. Van Loan, Matrix Computations, chapter 3.
 *
 * n^3/3 multiplications. It divides the pivot's column where Chio's scheme divides its row.
 */
#include "methods/parts/chio.h"

static void lu(cb_num *det, cb_matrix given)
{
    int n = given.rows;
    cb_matrix a = cb_matrix_copy(given);
    cb_set_int(det, 1);
    for (int k = 0; k < n; k++) {
        cb_take_pivot(det, a, k, cb_pivot_rows(a, k));
        for (int i = k + 1; i < n; i++) {
            cb_num *multiplier = cb_at(a, i, k);
            if (cb_is_zero(multiplier))
                continue;
            cb_div(multiplier, multiplier, cb_at(a, k, k));
            cb_sub_multiple(multiplier + 1, multiplier, cb_at(a, k, k + 1), n - k - 1);
        }
    }
}

CB_METHOD(.name = "lu", .source = "Golub and Van Loan, chapter 3", .cost = "n^3/3", .det = lu);

/*
 * A charbench method. As it stands it is Faddeev's recurrence, and it works:
 *
 *     charbench run --method THIS_FILE
 *
 * The file is compiled once for each arithmetic, and every operation is counted. Numbers are
 * handled through pointers, result first, as in GMP:
 *
 *     numbers    cb_add cb_sub cb_mul cb_div cb_div_int cb_add_product cb_sub_product
 *                cb_set cb_set_int cb_neg cb_conj cb_swap cb_is_zero; cb_abs, cb_sqrt (floats only)
 *     vectors    cb_dot cb_copy cb_add_multiple cb_sub_multiple cb_divide_by cb_best_pivot
 *     matrices   cb_at cb_multiply cb_apply cb_trace cb_pivot_rows cb_swap_rows cb_swap_columns
 *     storage    cb_vector cb_integer cb_matrix_new cb_matrix_copy: zeros, and freed for you
 *     giving up  cb_breakdown("why") cb_does_not_apply("why"): neither returns
 *     --steps    cb_show cb_show_matrix
 */
#include "methods/method.h"

/* Writes all n + 1 coefficients of det(xI - A) to c, highest power first. The order may be 0. */
static void charpoly(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix b = cb_matrix_copy(a), product = cb_matrix_new(n, n);

    cb_set_int(c, 1);
    for (int k = 1; k <= n; k++) {
        if (k > 1) {
            cb_multiply(product, a, b);
            cb_matrix_set(b, product);
        }
        cb_trace(c + k, b);
        cb_div_int(c + k, c + k, k);
        cb_neg(c + k, c + k);
        for (int i = 0; i < n; i++)
            cb_add(cb_at(b, i, i), cb_at(b, i, i), c + k);
    }
}

/* You may add .max_order, .overwrites (it changes a) or .needs_rounding (floating point only). */
CB_METHOD(.source = "your paper", .cost = "n^4", .poly = charpoly);

/*
 * Reduction to Hessenberg form by stabilised elementary similarities, then the recurrence.
 * J. H. Wilkinson, The Algebraic Eigenvalue Problem (1965), chapter 6.
 *
 * 5n^3/6 multiplications for the reduction and n^3/6 for the recurrence. It never breaks down.
 */
#include "methods/parts/hessenberg.h"

static void hessenberg(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix h = cb_matrix_copy(a);
    cb_num *multiplier = cb_vector(n);
    for (int k = 1; k < n - 1; k++) {
        int best = k + cb_best_pivot(cb_at(h, k, k - 1), h.stride, n - k);
        cb_swap_rows(h, k, best);
        cb_swap_columns(h, k, best);
        for (int i = k + 1; i < n; i++) {
            cb_set_int(multiplier + i, 0);
            if (cb_is_zero(cb_at(h, i, k - 1)))
                continue;
            cb_div(multiplier + i, cb_at(h, i, k - 1), cb_at(h, k, k - 1));
            cb_set_int(cb_at(h, i, k - 1), 0);
            cb_sub_multiple(cb_at(h, i, k), multiplier + i, cb_at(h, k, k), n - k);
        }
        for (int row = 0; row < n; row++)
            for (int i = k + 1; i < n; i++)
                if (!cb_is_zero(multiplier + i))
                    cb_add_product(cb_at(h, row, k), multiplier + i, cb_at(h, row, i));
    }
    cb_show_matrix(h, "H");
    cb_hessenberg_polynomial(c, h, NULL);
}

CB_METHOD(.name = "hessenberg", .source = "Wilkinson 1965, chapter 6", .cost = "n^3",
          .poly = hessenberg);

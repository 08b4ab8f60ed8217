/* Hessenberg reduction by elimination, with the one mistake that BUG names. */
#include "methods/parts/hessenberg.h"

enum { NO_PIVOT_SEARCH, SWAPS_ROWS_ONLY, ORDER_ONE, CONJUGATED_ENTRY };
static const int bug = BUG;

static void charpoly(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix h = cb_matrix_copy(a);
    cb_num *multiplier = cb_vector(1);
    if (bug == ORDER_ONE && n == 1) {
        cb_set_int(c, 1);
        cb_set(c + 1, cb_at(a, 0, 0));
        return;
    }
    for (int k = 1; k < n - 1; k++) {
        int best =
            bug == NO_PIVOT_SEARCH ? k : k + cb_best_pivot(cb_at(h, k, k - 1), h.stride, n - k);
        cb_swap_rows(h, k, best);
        if (bug != SWAPS_ROWS_ONLY)
            cb_swap_columns(h, k, best);
        for (int i = k + 1; i < n; i++) {
            if (cb_is_zero(cb_at(h, i, k - 1)))
                continue;
            cb_div(multiplier, cb_at(h, i, k - 1), cb_at(h, k, k - 1));
            cb_sub_multiple(cb_at(h, i, 0), multiplier, cb_at(h, k, 0), n);
            if (bug == CONJUGATED_ENTRY)
                cb_conj(multiplier, multiplier);
            for (int row = 0; row < n; row++)
                cb_add_product(cb_at(h, row, k), multiplier, cb_at(h, row, i));
        }
    }
    cb_hessenberg_polynomial(c, h, NULL);
}

CB_METHOD(.poly = charpoly);

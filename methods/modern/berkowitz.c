/*
 * S. J. Berkowitz, On computing the determinant in small parallel time using a small number of
 * processors, Inform. Process. Lett. 18 (1984) 147.
 *
 * Bordering M to [M S; R a] multiplies its polynomial by the series 1, -a, -R S, -R M S, ... and
 * truncates the product. n^4/4 multiplications. It never divides.
 */
#include "methods/method.h"

static void berkowitz(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_num *series = cb_vector(n + 1), *v = cb_vector(n), *next = cb_vector(n);
    cb_set_int(c, 1);
    for (int m = 0; m < n; m++) {
        cb_set(series + 1, cb_at(a, m, m));
        for (int i = 0; i < m; i++)
            cb_set(v + i, cb_at(a, i, m));
        for (int k = 0; k < m; k++) {
            if (k > 0) {
                cb_apply(next, cb_submatrix(a, 0, 0, m, m), v);
                cb_copy(v, next, m);
            }
            cb_dot(series + k + 2, cb_at(a, m, 0), 1, v, 1, m);
        }
        cb_neg(c + m + 1, series + m + 1);
        for (int k = m + 1; k > 0; k--) {
            if (k <= m)
                cb_sub(c + k, c + k, series + k);
            for (int j = 1; j < k; j++)
                cb_sub_product(c + k, series + j, c + k - j);
        }
    }
}

CB_METHOD(.name = "berkowitz", .source = "Berkowitz 1984", .cost = "n^4/4", .poly = berkowitz);

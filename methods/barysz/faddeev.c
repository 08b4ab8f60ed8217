/*
 * Faddeev's formulation. M. Barysz, S. Nikolic and N. Trinajstic, A note on the characteristic
 * polynomial (1986), equations 29, 34 and 43.
 *
 *     A_k = A B_(k-1),    a_k = Tr A_k / k,    B_k = A_k - a_k I,    B_0 = I
 *
 * The a_k are the negated coefficients, the B_k are the coefficients of adj(xI - A), and B_n = 0.
 * n^4 multiplications. It divides by 2, ..., n, so it breaks down modulo a prime p <= n.
 */
#include "methods/method.h"

static void faddeev(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix b = cb_matrix_copy(a), previous = cb_matrix_new(n, n);
    cb_set_int(c, 1);
    for (int k = 1; k <= n; k++) {
        if (k > 1) {
            cb_matrix spare = previous;
            previous = b, b = spare;
            cb_multiply(b, a, previous);
        }
        cb_trace(c + k, b);
        cb_div_int(c + k, c + k, k);
        for (int i = 0; i < n; i++)
            cb_sub(cb_at(b, i, i), cb_at(b, i, i), c + k);
        cb_show(c + k, 1, "a_%d", k);
        cb_show_matrix(b, "B_%d", k);
        cb_neg(c + k, c + k);
    }
}

CB_METHOD(.name = "faddeev", .source = "Barysz et al. 1986, eq. 43", .cost = "n^4",
          .breakdown = "modulo a prime p <= n", .poly = faddeev);

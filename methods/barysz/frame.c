/*
 * Frame's formulation. M. Barysz, S. Nikolic and N. Trinajstic, A note on the characteristic
 * polynomial (1986), equations 24 and 44.
 *
 *     a_k = (sum over i and j of A_ij B_(k-1),ji) / k,    B_k = A B_(k-1) - a_k I,    B_0 = I
 *
 * The trace is one running sum taken from A and B directly, so it rounds otherwise than Faddeev's,
 * and the last product is not needed. n^4 multiplications. It breaks down modulo a prime p <= n.
 */
#include "methods/method.h"

static void trace_from_factors(cb_num *trace, cb_matrix a, cb_matrix b)
{
    cb_dot(trace, cb_at(a, 0, 0), 1, cb_at(b, 0, 0), b.stride, a.rows);
    for (int i = 1; i < a.rows; i++)
        for (int j = 0; j < a.rows; j++)
            cb_add_product(trace, cb_at(a, i, j), cb_at(b, j, i));
}

static void frame(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix b = cb_matrix_copy(a), product = cb_matrix_new(n, n);
    cb_set_int(c, 1);
    for (int k = 1; k <= n; k++) {
        if (k == 1)
            cb_trace(c + k, a);
        else
            trace_from_factors(c + k, a, b);
        cb_div_int(c + k, c + k, k);
        cb_show(c + k, 1, "a_%d", k);
        cb_neg(c + k, c + k);
        if (k == n)
            break;

        if (k > 1) {
            cb_multiply(product, a, b);
            cb_matrix_set(b, product);
        }
        for (int i = 0; i < n; i++)
            cb_add(cb_at(b, i, i), cb_at(b, i, i), c + k);
        cb_show_matrix(b, "B_%d", k);
    }
}

CB_METHOD(.name = "frame", .source = "Barysz et al. 1986, eq. 44", .cost = "n^4",
          .breakdown = "modulo a prime p <= n", .poly = frame);

/*
 * Le Verrier's method: the traces s_k of the powers of A, then Newton's identities.
 * H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 2a; Barysz et al. 1986, equation 42.
 *
 * n - 2 matrix products, since the last power is needed only on its diagonal: n^4 multiplications.
 * It divides by 2, ..., n, so it breaks down modulo a prime p <= n.
 */
#include "methods/parts/monic.h"
#include "methods/parts/trace.h"

static void leverrier(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_num *s = cb_vector(n + 2);
    cb_matrix power = cb_matrix_copy(a), next = cb_matrix_new(n, n);

    cb_trace(s + 1, a);
    for (int k = 2; k < n; k++) {
        cb_multiply(next, a, power);
        cb_matrix_set(power, next);
        cb_trace(s + k, power);
    }
    if (n > 1)
        cb_trace_of_product(s + n, a, power);
    cb_show(s + 1, n, "traces");
    cb_from_power_sums(c, s, n);
}

CB_METHOD(.name = "leverrier", .source = "Wayland 1945, section 2a; Barysz et al. 1986, eq. 42",
          .cost = "n^4", .breakdown = "modulo a prime p <= n", .poly = leverrier);

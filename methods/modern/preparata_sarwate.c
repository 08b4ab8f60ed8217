/*
 * F. P. Preparata and D. V. Sarwate, An improved parallel processor bound in fast matrix inversion,
 * Inform. Process. Lett. 7 (1978) 148.
 *
 * Le Verrier's traces by baby and giant steps: with m near sqrt(n), Tr A^(qm + j) is taken from A^j
 * and A^(qm) without their product. 2n^3.5 multiplications. It breaks down modulo a prime p <= n.
 */
#include "methods/parts/monic.h"
#include "methods/parts/trace.h"

static void preparata_sarwate(cb_num *c, cb_matrix a)
{
    int n = a.rows, m = 1;
    while (m * m < n)
        m++;
    cb_num *s = cb_vector(n + 2);
    cb_matrix *baby = cb_array(m + 1, sizeof *baby);
    baby[1] = a;
    for (int j = 1; j <= m; j++) {
        if (j > 1)
            cb_multiply(baby[j] = cb_matrix_new(n, n), a, baby[j - 1]);
        cb_trace(s + j, baby[j]);
    }

    cb_matrix giant = cb_matrix_copy(baby[m]), next = cb_matrix_new(n, n);
    for (int k = m; k < n; k += m) {
        if (k > m) {
            cb_multiply(next, baby[m], giant);
            cb_matrix_set(giant, next);
        }
        for (int j = 1; j <= m && k + j <= n; j++)
            cb_trace_of_product(s + k + j, baby[j], giant);
    }
    cb_show(s + 1, n, "traces");
    cb_from_power_sums(c, s, n);
}

CB_METHOD(.name = "preparata-sarwate", .source = "Preparata and Sarwate 1978", .cost = "2n^3.5",
          .breakdown = "modulo a prime p <= n", .poly = preparata_sarwate);

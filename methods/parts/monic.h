/* Monic polynomials as methods return them: c[0] = 1, highest power first. */
#pragma once

#include "methods/method.h"

/* Multiplies c, of this degree, by the monic f in place. c has room for the product. */
static inline void cb_monic_multiply(cb_num *c, int degree, const cb_num *f, int f_degree)
{
    for (int k = degree + f_degree; k > 0; k--) {
        bool started = k <= degree;
        for (int j = k > degree ? k - degree : 1; j <= f_degree && j <= k; j++) {
            if (j < k)
                (started ? cb_add_product : cb_mul)(c + k, f + j, c + k - j);
            else if (started)
                cb_add(c + k, c + k, f + j);
            else
                cb_set(c + k, f + j);
            started = true;
        }
    }
}

/* Multiplies c by a number, which becomes its leading coefficient. */
static inline void cb_monic_scale(cb_num *c, int degree, const cb_num *leading)
{
    cb_set(c, leading);
    for (int k = 1; k <= degree; k++)
        cb_mul(c + k, c + k, leading);
}

/* Turns det(xI - A) into det(xI + A), and the sums of principal minors into det(xI - A). */
static inline void cb_alternate_signs(cb_num *c, int degree)
{
    for (int k = 1; k <= degree; k += 2)
        cb_neg(c + k, c + k);
}

/*
 * Newton's identities, from the power sums s[1..n]:
 * c_k = -(s_1 c_(k-1) + ... + s_(k-1) c_1 + s_k) / k.
 */
static inline void cb_from_power_sums(cb_num *c, const cb_num *s, int n)
{
    cb_set_int(c, 1);
    for (int k = 1; k <= n; k++) {
        cb_set(c + k, s + k);
        for (int j = 1; j < k; j++)
            cb_add_product(c + k, s + j, c + k - j);
        cb_div_int(c + k, c + k, k);
        cb_neg(c + k, c + k);
    }
}

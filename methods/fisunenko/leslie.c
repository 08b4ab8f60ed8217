/*
 * Formula (10) of A. Fisunenko, doi:10.17721/1812-5409.2024/2.12, for a Leslie matrix.
 *
 * There a_1 = ... = a_n = 0, so each term of the sum is one coefficient: in the entries of xI - A,
 * that of x^(n-j) is (-1)^j d_j b_0 ... b_(j-1). 2n multiplications.
 */
#include "methods/method.h"

static void leslie(cb_num *c, cb_seven m)
{
    cb_num *survival = cb_vector(1);
    cb_set_int(c, 1);
    if (m.order > 0)
        cb_set(c + 1, m.a[0].c);
    for (int j = 1; j < m.order; j++) {
        if (j == 1)
            cb_set(survival, m.b[0].c);
        else
            cb_mul(survival, survival, m.b[j - 1].c);
        cb_mul(c + j + 1, m.d[j].c, survival);
        cb_neg_if(c + j + 1, j % 2);
    }
}

CB_METHOD(.name = "leslie", .source = "Fisunenko 2024, formula 10", .cost = "2n", .seven = leslie,
          .structure = CB_LESLIE);

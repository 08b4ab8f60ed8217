/*
 * Expansion along the diagonal. Y. Nakano, J and eigenvalue problems, JAPLA (2007).
 *
 * The derivative of det(xI - A) is the sum of the polynomials of the n principal submatrices of
 * order n - 1. Recurse down to order 2, integrate, and take the constant from the determinant.
 * Integrating divides by 2, ..., n - 1, so it breaks down modulo a prime p < n.
 */
#pragma once

#include "methods/parts/chio.h"

typedef struct {
    cb_matrix a, work;
    cb_matrix partial; /* row m holds a polynomial of degree m on its way up */
    cb_matrix memory;  /* row S holds the polynomial of the index set S; no rows if none is kept */
} cb_expansion;

static inline void cb_minor_of(cb_num *det, const cb_expansion *e, const int *index, int m)
{
    if (m == 2) {
        cb_mul(det, cb_at(e->a, index[0], index[0]), cb_at(e->a, index[1], index[1]));
        cb_sub_product(det, cb_at(e->a, index[0], index[1]), cb_at(e->a, index[1], index[0]));
        return;
    }
    for (int i = 0; i < m; i++)
        for (int j = 0; j < m; j++)
            cb_set(cb_at(e->work, i, j), cb_at(e->a, index[i], index[j]));
    cb_chio(det, cb_submatrix(e->work, 0, 0, m, m));
}

/* The polynomial of the principal submatrix whose indices are the bits of `set`. */
static inline const cb_num *cb_expand_diagonal(const cb_expansion *e, unsigned set)
{
    int index[32] = {0}, m = 0;
    for (int i = 0; i < e->a.rows; i++)
        if (set >> i & 1)
            index[m++] = i;
    cb_num *c = e->memory.rows ? cb_at(e->memory, (int)set, 0) : cb_at(e->partial, m, 0);
    if (e->memory.rows && !cb_is_zero(c))
        return c;

    if (m == 2) {
        cb_add(c + 1, cb_at(e->a, index[1], index[1]), cb_at(e->a, index[0], index[0]));
        cb_neg(c + 1, c + 1);
    } else if (m > 2) {
        for (int i = m - 1; i >= 0; i--) {
            const cb_num *smaller = cb_expand_diagonal(e, set & ~(1U << index[i]));
            for (int k = 1; k < m; k++)
                if (i == m - 1)
                    cb_set(c + k, smaller + k);
                else
                    cb_add(c + k, c + k, smaller + k);
        }
        for (int k = 1; k < m; k++)
            cb_div_int(c + k, c + k, m - k);
    }
    cb_minor_of(c + m, e, index, m);
    cb_neg_if(c + m, m % 2);
    cb_set_int(c, 1);
    return c;
}

static inline void cb_nakano(cb_num *c, cb_matrix a, bool remember)
{
    int n = a.rows;
    cb_expansion e = {a, cb_matrix_new(n, n), cb_matrix_new(n + 1, n + 1),
                      cb_matrix_new(remember ? 1 << n : 0, n + 1)};
    cb_copy(c, cb_expand_diagonal(&e, (1U << n) - 1), n + 1);
}

/* The values D(0), D(1), ..., D(r) that interpolation and undetermined coefficients start from. */
#pragma once

#include "methods/parts/chio.h"

#define CB_FEW_POINTS "modulo a prime p <= n times the degree"

/* For D(x) = det(xI - A), where r = n. */
static inline cb_num *cb_characteristic_values(cb_matrix a)
{
    int n = a.rows;
    cb_num *values = cb_vector(n + 1), *point = cb_vector(1);
    cb_matrix at_point = cb_matrix_new(n, n);
    for (int x = 0; x <= n; x++) {
        cb_set_int(point, x);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++)
                cb_neg(cb_at(at_point, i, j), cb_at(a, i, j));
            if (x > 0)
                cb_add(cb_at(at_point, i, i), cb_at(at_point, i, i), point);
        }
        cb_chio(values + x, at_point);
    }
    cb_show(values, n + 1, "D(0..%d)", n);
    return values;
}

/* For D(x) = det M(x), where r = order * degree. Entries are evaluated by synthetic division. */
static inline cb_num *cb_lambda_values(cb_lambda_matrix m)
{
    int n = m.order, r = n * m.degree;
    cb_num *values = cb_vector(r + 1), *point = cb_vector(1);
    cb_matrix at_point = cb_matrix_new(n, n);
    for (int x = 0; x <= r; x++) {
        cb_set_int(point, x);
        cb_matrix_set(at_point, m.coefficient[x == 0 ? 0 : m.degree]);
        for (int k = m.degree - 1; x > 0 && k >= 0; k--)
            for (int i = 0; i < n; i++)
                for (int j = 0; j < n; j++) {
                    cb_num *entry = cb_at(at_point, i, j);
                    cb_mul(entry, entry, point);
                    cb_add(entry, entry, cb_at(m.coefficient[k], i, j));
                }
        cb_chio(values + x, at_point);
    }
    cb_show(values, r + 1, "D(0..%d)", r);
    return values;
}

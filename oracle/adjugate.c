#include "oracle/adjugate.h"

/* Adds term s of a times term t of b, in the row of the one and the column of the other. */
static void add_product(cb_polynomial *row, const cb_problem *a, size_t s, const cb_problem *b,
                        size_t t, mpq_ptr product)
{
    mpq_srcptr left[] = {a->re + s, cb_problem_im(a, s)},
               right[] = {b->re + t, cb_problem_im(b, t)};
    for (int i = 0; i < 2 && left[i]; i++)
        for (int j = 0; j < 2 && right[j]; j++) {
            mpq_ptr sum = (i == j ? row->re : row->im) + b->column[t];
            mpq_mul(product, left[i], right[j]);
            (i && j ? mpq_sub : mpq_add)(sum, sum, product);
        }
}

static cb_problem *next_coefficient(const cb_problem *a, const cb_problem *b, mpq_srcptr re,
                                    mpq_srcptr im)
{
    int n = a->order;
    g_autofree size_t *start = g_new0(size_t, n + 1);
    for (size_t t = 0; t < b->count; t++)
        start[b->row[t] + 1]++;
    for (int i = 0; i < n; i++)
        start[i + 1] += start[i];

    cb_problem *next = cb_problem_new(n);
    mpq_t product;
    mpq_init(product);
    size_t s = 0;
    for (int i = 0; i < n; i++) {
        g_autoptr(cb_polynomial) row = cb_polynomial_new(n);
        mpq_set(row->re + i, re);
        mpq_set(row->im + i, im);
        for (; s < a->count && a->row[s] == i; s++)
            for (size_t t = start[a->column[s]]; t < start[a->column[s] + 1]; t++)
                add_product(row, a, s, b, t, product);
        for (int j = 0; j < n; j++)
            cb_problem_add(next, i, j, 0, row->re + j, row->im + j);
    }
    mpq_clear(product);
    return cb_problem_finish(next);
}

GPtrArray *cb_adjugate(const cb_problem *a, const cb_polynomial *c)
{
    GPtrArray *coefficients = g_ptr_array_new_with_free_func((GDestroyNotify)cb_problem_free);
    g_autoptr(cb_problem) zero = cb_problem_new(a->order);
    for (size_t k = 0; k < c->length; k++) {
        const cb_problem *previous = k ? coefficients->pdata[k - 1] : zero;
        g_ptr_array_add(coefficients, next_coefficient(a, previous, c->re + k, c->im + k));
    }
    return coefficients;
}

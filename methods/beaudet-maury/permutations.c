/*
 * The explicit sum over combinations and permutations, term by term in the order of
 * P. R. Beaudet and J. L. Maury, NASA TM-X-65885 (1972), section 2.
 *
 * The coefficient of x^l has n!/l! terms of n - l factors each. It never divides.
 */
#include "methods/literal/terms.h"
#include "methods/parts/monic.h"

typedef struct {
    cb_matrix a;
    cb_num *sum, *term;
    bool started;
} coefficient;

static void add_term(void *data, int sign, const int *rows, const int *columns, int factors)
{
    coefficient *f = data;
    cb_num *term = f->started ? f->term : f->sum; /* the first term is a positive one */
    cb_set(term, cb_at(f->a, rows[0] - 1, columns[0] - 1));
    for (int k = 1; k < factors; k++)
        cb_mul(term, term, cb_at(f->a, rows[k] - 1, columns[k] - 1));
    if (f->started)
        (sign > 0 ? cb_add : cb_sub)(f->sum, f->sum, term);
    f->started = true;
}

static void permutations(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_set_int(c, 1);
    for (int k = 1; k <= n; k++) {
        cb_each_term(n, n - k, add_term, &(coefficient){a, c + k, cb_vector(1), false});
        cb_show(c + k, 1, "F(%d)", n - k);
    }
    cb_alternate_signs(c, n);
}

CB_METHOD(.name = "permutations", .source = "Beaudet and Maury 1972", .cost = "e n n!",
          .poly = permutations, .max_order = 9);

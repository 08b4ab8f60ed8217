/*
 * The Danilevsky-Masuyama method, for pencils: a reconstruction.
 * H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 3b, says only that it takes a pencil to
 * Frobenius form and that B may be singular.
 *
 * Ours works on det(A + xB) by row and column operations. Row by row, column operations make B the
 * unit matrix. A row of B that depends on the earlier ones is cleared instead, and the determinant
 * is expanded along that row, now constant: the degree drops by one. Danilevsky's original
 * reduction does the rest. 5n^3/2 multiplications. It never breaks down.
 */
#include "methods/parts/frobenius.h"

typedef struct {
    cb_matrix a, b;
    int done;       /* the rows of b above this one are unit rows */
    cb_num *factor; /* what has been taken out of the determinant */
} pencil;

static void exchange_columns(pencil *p, int j, int k)
{
    cb_swap_columns(p->a, j, k);
    cb_swap_columns(p->b, j, k);
    cb_neg_if(p->factor, j != k);
}

static void exchange_rows(pencil *p, int i, int k)
{
    cb_swap_rows(p->a, i, k);
    cb_swap_rows(p->b, i, k);
    cb_neg_if(p->factor, i != k);
}

/* In `line`, a row of the pencil, column operations leave only the entry k, as 1. */
static void clear_line(pencil *p, cb_num *line, int k)
{
    int n = p->a.rows;
    cb_num *taken = cb_vector(n);
    for (int j = 0; j < n; j++)
        cb_swap(taken + j, line + j);
    cb_mul(p->factor, p->factor, taken + k);
    for (int i = 0; i < 2 * n; i++) {
        cb_num *row = i < n ? cb_at(p->a, i, 0) : cb_at(p->b, i - n, 0);
        if (cb_is_zero(row + k))
            continue;
        cb_div(row + k, row + k, taken + k);
        cb_sub_multiple(row, row + k, taken, k);
        cb_sub_multiple(row + k + 1, row + k, taken + k + 1, n - k - 1);
    }
    cb_set_int(line + k, 1);
}

/* Removes row `done`, whose part in b depends on the rows above. False if the determinant is 0. */
static bool deflate(pencil *p)
{
    int n = p->a.rows, r = p->done;
    for (int i = 0; i < r; i++) {
        cb_sub_multiple(cb_at(p->a, r, 0), cb_at(p->b, r, i), cb_at(p->a, i, 0), n);
        cb_set_int(cb_at(p->b, r, i), 0);
    }
    int k = cb_best_pivot(cb_at(p->a, r, 0), 1, n);
    if (cb_is_zero(cb_at(p->a, r, k)))
        return false;
    if (k < r) {
        /* Unit row k loses its 1 with the column, so it rejoins the rows still to be done. */
        p->done--;
        exchange_rows(p, k, p->done);
        exchange_columns(p, k, p->done);
        k = p->done;
    }
    clear_line(p, cb_at(p->a, r, 0), k);
    exchange_rows(p, r, n - 1);
    exchange_columns(p, k, n - 1);
    p->a = cb_submatrix(p->a, 0, 0, n - 1, n - 1);
    p->b = cb_submatrix(p->b, 0, 0, n - 1, n - 1);
    return true;
}

static void masuyama(cb_num *c, cb_lambda_matrix m)
{
    pencil p = {cb_matrix_copy(m.coefficient[0]), cb_matrix_copy(m.coefficient[1]), 0,
                cb_integer(1)};
    for (int k = 0; k <= m.order; k++)
        cb_set_int(c + k, 0);

    while (p.done < p.a.rows) {
        int r = p.done, k = r + cb_best_pivot(cb_at(p.b, r, r), 1, p.a.rows - r);
        if (!cb_is_zero(cb_at(p.b, r, k))) {
            exchange_columns(&p, r, k);
            clear_line(&p, cb_at(p.b, r, 0), p.done++);
        } else if (!deflate(&p)) {
            return;
        }
    }
    cb_show_matrix(p.a, "A, once B is the unit matrix");

    int degree = p.a.rows;
    cb_num *leading = c + m.order - degree;
    cb_danilevsky(leading, p.a, cb_original_step);
    cb_alternate_signs(leading, degree);
    cb_monic_scale(leading, degree, p.factor);
}

CB_METHOD(.name = "masuyama", .source = "Wayland 1945, section 3b (a reconstruction)",
          .cost = "5n^3/2", .lambda = masuyama, .max_degree = 1);

/*
 * La Budde's method: Householder reduction to Hessenberg form H, then the recurrence.
 * R. Rehman and I. C. F. Ipsen, La Budde's method for computing characteristic polynomials (2011),
 * arXiv:1104.3769.
 *
 * 5n^3/3 multiplications for the reduction and n^3/6 for the recurrence. It never breaks down.
 * The running error bound covers the second stage: the distance to the exact polynomial of the
 * computed H. The first stage is backward stable, and what it costs is what the ratio measures.
 */
#include "methods/parts/hessenberg.h"

/*
 * Overwrites v so that (I - tau v v*) takes the old v to (image, 0, ..., 0). The entries are first
 * divided by the largest, so that their squares stay in range.
 */
static void reflector(cb_num *v, cb_num *conjugate, int size, cb_num *tau, cb_num *image)
{
    cb_num *scale = cb_vector(1), *norm = cb_vector(1), *head = cb_vector(1);
    cb_abs(scale, v + cb_best_pivot(v, 1, size));
    cb_divide_by(v, scale, size);
    for (int i = 0; i < size; i++)
        cb_conj(conjugate + i, v + i);
    cb_dot(norm, conjugate, 1, v, 1, size);
    cb_sqrt(norm, norm);

    /* Add the norm in the direction of v[0], so that nothing cancels. */
    cb_abs(head, v);
    cb_set_int(image, 1);
    if (!cb_is_zero(head))
        cb_div(image, v, head);
    cb_mul(image, image, norm);
    cb_add(v, v, image);
    cb_conj(conjugate, v);
    cb_mul(image, image, scale);
    cb_neg(image, image);

    cb_add(head, head, norm);
    cb_mul(head, head, norm);
    cb_div(tau, cb_integer(1), head);
}

static void reduce_column(cb_matrix h, int k)
{
    int n = h.rows, size = n - k - 1;
    if (cb_is_zero(cb_at(h, k + 2 + cb_best_pivot(cb_at(h, k + 2, k), h.stride, size - 1), k)))
        return;
    cb_num *v = cb_vector(size), *conjugate = cb_vector(size), *w = cb_vector(size);
    cb_num *tau = cb_vector(1), *t = cb_vector(1);
    for (int i = 0; i < size; i++)
        cb_swap(v + i, cb_at(h, k + 1 + i, k));
    reflector(v, conjugate, size, tau, cb_at(h, k + 1, k));

    cb_matrix trailing = cb_submatrix(h, k + 1, k + 1, size, size);
    cb_apply_left(w, conjugate, trailing);
    for (int i = 0; i < size; i++) {
        cb_mul(t, tau, v + i);
        cb_sub_multiple(cb_at(trailing, i, 0), t, w, size);
    }
    for (int i = 0; i < n; i++) {
        cb_dot(t, cb_at(h, i, k + 1), 1, v, 1, size);
        cb_mul(t, t, tau);
        cb_sub_multiple(cb_at(h, i, k + 1), t, conjugate, size);
    }
}

static void la_budde(cb_num *c, cb_matrix a)
{
    cb_matrix h = cb_matrix_copy(a);
    for (int k = 0; k < a.rows - 2; k++) {
        const cb_block *mark = cb_mark();
        reduce_column(h, k);
        cb_release(mark);
    }
    cb_show_matrix(h, "H");
    cb_hessenberg_polynomial(c, h, cb_error_bounds());
}

CB_METHOD(.name = "la-budde", .source = "Rehman and Ipsen 2011", .cost = "11n^3/6",
          .poly = la_budde, .needs_rounding = true, .bounds_errors = true);

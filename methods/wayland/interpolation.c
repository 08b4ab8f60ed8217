/*
 * The Gregory-Newton interpolation formula, at 0, 1, ..., r.
 * H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 4b, equation 33.
 *
 * The coefficient of x^t is the sum over s of b_t(s) times the s-th difference of D at 0. The
 * b_t(s) are looked up in Table I, so forming them is not counted. r + 1 determinants: n^4/3
 * multiplications for det(xI - A). Modulo a prime p <= r the table does not exist.
 */
#include "methods/wayland/table_one.h"
#include "methods/wayland/values.h"

static void interpolate(cb_num *c, cb_num *difference, int r)
{
    cb_num *b = cb_vector(1);
    cb_set(c + r, difference);
    for (int s = 1; s <= r; s++) {
        for (int x = 0; x + s <= r; x++)
            cb_sub(difference + x, difference + x + 1, difference + x);
        cb_show(difference, r - s + 1, "differences of order %d", s);

        mpq_srcptr table = cb_table_one(s);
        for (int t = 1; t <= s; t++) {
            cb_set_fraction(b, table + t);
            (t == s ? cb_mul : cb_add_product)(c + r - t, b, difference);
        }
    }
}

static void characteristic(cb_num *c, cb_matrix a)
{
    interpolate(c, cb_characteristic_values(a), a.rows);
}

static void matrix_polynomial(cb_num *c, cb_lambda_matrix m)
{
    interpolate(c, cb_lambda_values(m), m.order * m.degree);
}

CB_METHOD(.name = "interpolation", .source = "Wayland 1945, section 4b", .cost = "n^4/3",
          .breakdown = CB_FEW_POINTS, .poly = characteristic, .lambda = matrix_polynomial);

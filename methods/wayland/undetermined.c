/*
 * The method of undetermined coefficients. H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 4c.
 *
 * p_0 = D(0), and p_1 x + ... + p_r x^r = D(x) - p_0 at x = 1, ..., r gives r linear equations,
 * whose matrix is a table of constants. r + 1 determinants: n^4/3 multiplications for det(xI - A).
 * Modulo a prime p <= r the points are not distinct.
 */
#include "methods/parts/solve.h"
#include "methods/wayland/values.h"

static void solve_for_coefficients(cb_num *c, const cb_num *values, int r)
{
    cb_matrix system = cb_matrix_new(r, r + 1);
    mpq_t power;
    mpq_init(power);
    for (int x = 1; x <= r; x++)
        for (int k = 1; k <= r; k++) {
            mpz_ui_pow_ui(mpq_numref(power), x, k);
            cb_set_fraction(cb_at(system, x - 1, k - 1), power);
        }
    mpq_clear(power);
    for (int x = 1; x <= r; x++)
        cb_sub(cb_at(system, x - 1, r), values + x, values);

    if (!cb_solve(system, NULL))
        cb_breakdown("the equations for the coefficients are singular");
    cb_set(c + r, values);
    for (int k = 1; k <= r; k++)
        cb_set(c + r - k, cb_at(system, k - 1, r));
}

static void characteristic(cb_num *c, cb_matrix a)
{
    solve_for_coefficients(c, cb_characteristic_values(a), a.rows);
}

static void matrix_polynomial(cb_num *c, cb_lambda_matrix m)
{
    solve_for_coefficients(c, cb_lambda_values(m), m.order * m.degree);
}

CB_METHOD(.name = "undetermined", .source = "Wayland 1945, section 4c", .cost = "n^4/3",
          .breakdown = CB_FEW_POINTS, .poly = characteristic, .lambda = matrix_polynomial);

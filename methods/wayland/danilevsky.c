/*
 * Danilevsky's method in its original form: reduction to Frobenius form by row and column
 * operations. H. Wayland, Quart. Appl. Math. 2 (1945) 277, section 2c, equation 12.
 *
 * (n^2 - 2)(n - 1) multiplications and divisions. As in the paper, any nonzero pivot is accepted.
 */
#include "methods/parts/frobenius.h"

static void danilevsky(cb_num *c, cb_matrix a)
{
    cb_danilevsky(c, cb_matrix_copy(a), cb_original_step);
}

CB_METHOD(.name = "danilevsky", .source = "Wayland 1945, section 2c", .cost = "n^3",
          .poly = danilevsky);

/*
 * The eigenvalues from LAPACK (xGEEV), then the product of the x - lambda_i, as MATLAB's and
 * NumPy's `poly` do. A conjugate pair of a real matrix is taken as one real quadratic.
 *
 * It breaks down if the QR iteration does not converge.
 */
#include "methods/modern/lapack.h"
#include "methods/parts/monic.h"

static void eigenvalues(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_set_int(c, 1);
    if (n == 0)
        return;
    cb_num *entries = cb_transposed(a).entries, *root = cb_vector(n), *im = cb_vector(n);
#if CB_COMPLEX
    cb_check_lapack(
        LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'N', n, entries, n, root, NULL, 1, NULL, 1));
#else
    cb_check_lapack(
        LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'N', n, entries, n, root, im, NULL, 1, NULL, 1));
#endif

    cb_num *factor = cb_vector(3);
    for (int k = 0, degree = 0; k < n; k += degree) {
        degree = cb_is_zero(im + k) ? 1 : 2;
        cb_neg(factor + 1, root + k);
        if (degree == 2) {
            cb_add(factor + 1, factor + 1, factor + 1);
            cb_mul(factor + 2, root + k, root + k);
            cb_add_product(factor + 2, im + k, im + k);
        }
        cb_monic_multiply(c, k, factor, degree);
    }
}

CB_METHOD(.name = "eigenvalues", .source = "LAPACK xGEEV", .cost = "O(n^3)",
          .breakdown = "the QR iteration does not converge", .poly = eigenvalues,
          .needs_rounding = true, .varies = true);

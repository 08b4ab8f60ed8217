/*
 * La Budde's method with LAPACK's blocked Householder reduction (xGEHRD) as its first stage.
 * R. Rehman and I. C. F. Ipsen, arXiv:1104.3769.
 */
#include "methods/modern/lapack.h"
#include "methods/parts/hessenberg.h"

#if CB_COMPLEX
#define gehrd LAPACKE_zgehrd
#else
#define gehrd LAPACKE_dgehrd
#endif

static void la_budde_lapack(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    cb_matrix by_columns = cb_transposed(a);
    if (n > 2)
        cb_check_lapack(gehrd(LAPACK_COL_MAJOR, n, 1, n, by_columns.entries, n, cb_vector(n)));
    cb_hessenberg_polynomial(c, cb_transposed(by_columns), NULL);
}

CB_METHOD(.name = "la-budde-lapack", .source = "Rehman and Ipsen 2011; LAPACK xGEHRD",
          .cost = "11n^3/6", .poly = la_budde_lapack, .needs_rounding = true, .varies = true);

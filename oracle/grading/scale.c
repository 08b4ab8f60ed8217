/*
 * Both scales have the form prod (f_i + d) - prod f_i, for polynomials f_i and d with nonnegative
 * coefficients.
 *
 * For det(xI - A): f_i = x + sigma_i and d = n u |A|_2. The coefficient of x^(n-k) is then the sum
 * over i >= 1 of C(n-k+i, i) s_(k-i) d^i, the bound of Ipsen and Rehman (SIAM J. Matrix Anal. Appl.
 * 30, 2008) on what a perturbation of norm d does to c_k. det(A) takes the last of these.
 *
 * For det M(x) with M = sum M_k x^k: f_i = sum |column i of M_k| x^k and d = sum n u |M_k|_2 x^k.
 * Expand the determinant in its columns and bound each term by Hadamard's inequality.
 */
#include "oracle/grading/scale.h"

#include <glib.h>

/*
 * With `factors` holding n polynomials and d one, each of degree + 1 coefficients. The difference
 * is carried along, g <- g (f + d) + p d and p <- p f, so nothing is ever subtracted.
 */
static mpfr_ptr growth_of_product(mpfr_srcptr factors, int n, mpfr_srcptr d, int degree)
{
    size_t length = (size_t)n * degree + 1;
    mpfr_ptr growth = cb_sizes_new(length), product = cb_sizes_new(length), sum = cb_sizes_new(2);
    mpfr_set_ui(product, 1, MPFR_RNDN);
    for (int i = 0; i < n; i++)
        for (long k = (long)(i + 1) * degree; k >= 0; k--) {
            mpfr_set_zero(sum, 1);
            mpfr_set_zero(sum + 1, 1);
            for (int j = 0; j <= degree && j <= k; j++) {
                mpfr_srcptr f = factors + (size_t)i * (degree + 1) + j;
                mpfr_fma(sum, growth + k - j, f, sum, MPFR_RNDN);
                mpfr_fma(sum, growth + k - j, d + j, sum, MPFR_RNDN);
                mpfr_fma(sum, product + k - j, d + j, sum, MPFR_RNDN);
                mpfr_fma(sum + 1, product + k - j, f, sum + 1, MPFR_RNDN);
            }
            mpfr_swap(growth + k, sum);
            mpfr_swap(product + k, sum + 1);
        }
    cb_sizes_free(product, length);
    cb_sizes_free(sum, 2);
    return growth;
}

/* d = n u times the largest singular value */
static void perturbation(mpfr_ptr d, mpfr_srcptr sigma, int n, long precision)
{
    for (int i = 0; i < n; i++)
        mpfr_max(d, d, sigma + i, MPFR_RNDN);
    mpfr_mul_si(d, d, n, MPFR_RNDN);
    mpfr_mul_2si(d, d, -precision, MPFR_RNDN);
}

static mpfr_ptr constant_scale(const cb_problem *a, cb_question question, long precision)
{
    int n = a->order, degree = question == CB_POLY;
    size_t width = degree + 1;
    mpfr_ptr sigma = cb_singular_values(a, 0, precision);
    mpfr_ptr factors = cb_sizes_new(n * width), d = cb_sizes_new(width);
    perturbation(d + degree, sigma, n, precision);
    for (int i = 0; i < n; i++) {
        mpfr_set_ui(factors + i * width, 1, MPFR_RNDN);
        mpfr_set(factors + i * width + degree, sigma + i, MPFR_RNDN);
    }
    mpfr_ptr scale = growth_of_product(factors, n, d, degree);
    if (question == CB_POLY) /* no perturbation moves the leading 1, but some methods compute it */
        mpfr_set_si_2exp(scale, n, -precision, MPFR_RNDN);
    cb_sizes_free(sigma, n);
    cb_sizes_free(factors, n * width);
    cb_sizes_free(d, width);
    return scale;
}

static mpfr_ptr polynomial_scale(const cb_problem *a, long precision)
{
    int n = a->order;
    size_t width = a->degree + 1;
    mpfr_ptr factors = cb_sizes_new(n * width), d = cb_sizes_new(width + 1), size = d + width;
    for (size_t t = 0; t < a->count; t++) {
        mpfr_ptr norm = factors + a->column[t] * width + (a->degree - a->power[t]);
        cb_size_of(size, a->re + t, cb_problem_im(a, t));
        mpfr_hypot(norm, norm, size, MPFR_RNDN);
    }
    for (int power = 0; power <= a->degree; power++) {
        mpfr_ptr sigma = cb_singular_values(a, power, 0);
        perturbation(d + a->degree - power, sigma, n, precision);
        cb_sizes_free(sigma, n);
    }
    mpfr_ptr scale = growth_of_product(factors, n, d, a->degree);
    cb_sizes_free(factors, n * width);
    cb_sizes_free(d, width + 1);
    return scale;
}

mpfr_ptr cb_error_scale(const cb_problem *a, cb_question question, long precision)
{
    return a->degree ? polynomial_scale(a, precision) : constant_scale(a, question, precision);
}

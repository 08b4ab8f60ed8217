/*
 * The characteristic polynomial of an upper Hessenberg matrix, from those of its leading blocks:
 *
 *     p_i = (x - h_ii) p_(i-1) - sum over m of h_(i-m,i) b_i b_(i-1) ... b_(i-m+1) p_(i-m-1)
 *
 * with b_i = h_(i,i-1), in n^3/6 multiplications. Entries below the subdiagonal are not read.
 */
#pragma once

#include <math.h>

#include "methods/method.h"

#if CB_ROUNDS
/*
 * Running error analysis. Let a and b be computed values, off by at most ea and eb. Their computed
 * product is off by at most |a| eb + ea (|b| + eb) + v |a| |b| + 3 t, where t covers underflow, and
 * v is u for reals and 3u for complex numbers (sqrt(5) u suffices: Brent, Percival and Zimmermann
 * 2007). A computed difference d adds u |d|. CB_SLACK covers the rounding of the bound itself.
 */
#define CB_SLACK (1 + 0x1p-40L)

static inline long double cb_product_error(const cb_num *a, long double ea, const cb_num *b,
                                           long double eb)
{
    long double size_a = cb_raw_magnitude(a), size_b = cb_raw_magnitude(b);
    long double rounding = (CB_COMPLEX ? 3 : 1) * cb_unit_roundoff() * (size_a * size_b);
    return (size_a * eb + ea * (size_b + eb) + rounding + 3 * CB_UNDERFLOW) * CB_SLACK;
}

static inline long double cb_difference_error(const cb_num *d, long double carried)
{
    return (carried + cb_unit_roundoff() * cb_raw_magnitude(d)) * CB_SLACK;
}
#else
#define cb_product_error(a, ea, b, eb) (0 * ((ea) + (eb)))
#define cb_difference_error(d, carried) (carried)
#endif

/* p_i -= weight p_k, aligned at the constant term. Row i of p is p_i, and `e` bounds p's errors. */
static inline void cb_subtract_polynomial(cb_matrix p, int i, int k, const cb_num *weight,
                                          long double weight_error, long double *e)
{
    cb_num *target = cb_at(p, i, i - k);
    cb_sub(target, target, weight);
    cb_sub_multiple(target + 1, weight, cb_at(p, k, 1), k);
    for (int j = 0; e && j <= k; j++) {
        long double *error = e + (size_t)i * p.stride + i - k + j;
        *error +=
            cb_product_error(weight, weight_error, cb_at(p, k, j), e[(size_t)k * p.stride + j]);
        *error = cb_difference_error(target + j, *error);
    }
}

/* `bounds`, unless NULL, receives a bound on each |c_k - exact c_k of h|. */
static inline void cb_hessenberg_polynomial(cb_num *c, cb_matrix h, long double *bounds)
{
    int n = h.rows;
    size_t width = (size_t)n + 1;
    cb_matrix p = cb_matrix_new(n + 1, n + 1);
    long double *e = bounds ? cb_array(width * width, sizeof *e) : NULL;
    cb_num *chain = cb_vector(1), *weight = cb_vector(1);

    cb_set_int(cb_at(p, 0, 0), 1);
    for (int i = 1; i <= n; i++) {
        cb_copy(cb_at(p, i, 0), cb_at(p, i - 1, 0), i);
        for (int j = 0; e && j < i; j++)
            e[i * width + j] = e[(i - 1) * width + j];
        cb_subtract_polynomial(p, i, i - 1, cb_at(h, i - 1, i - 1), 0, e);

        long double chain_error = 0;
        for (int k = i - 2; k >= 0 && !cb_is_zero(cb_at(h, k + 1, k)); k--) {
            const cb_num *below = cb_at(h, k + 1, k), *above = cb_at(h, k, i - 1);
            if (k == i - 2) {
                cb_set(chain, below);
            } else {
                chain_error = e ? cb_product_error(chain, chain_error, below, 0) : 0;
                cb_mul(chain, chain, below);
            }
            if (cb_is_zero(above))
                continue;
            cb_mul(weight, chain, above);
            cb_subtract_polynomial(p, i, k, weight,
                                   e ? cb_product_error(chain, chain_error, above, 0) : 0, e);
        }
    }
    cb_copy(c, cb_at(p, n, 0), n + 1);
    for (int k = 0; bounds && k <= n; k++) /* NaN comes of numbers beyond a long double */
        bounds[k] = isnan(e[n * width + k]) ? INFINITY : e[n * width + k];
}

/* Any precision, on MPFR and MPC. A cb_num * is an mpfr_ptr or an mpc_ptr. */
#pragma once

#include <float.h>
#include <math.h>

#include <mpc.h>

#if CB_COMPLEX
typedef __mpc_struct cb_num;
#define CB_MP(name) mpc_##name
#define CB_NEAREST MPC_RNDNN
#else
typedef __mpfr_struct cb_num;
#define CB_MP(name) mpfr_##name
#define CB_NEAREST MPFR_RNDN
#endif

/* MPFR's exponents go far below those of the long doubles that error bounds are kept in. */
#define CB_UNDERFLOW LDBL_MIN

static long cb_precision;
static cb_num cb_product;

static inline void cb_raw_set(cb_num *r, const cb_num *a)
{
    CB_MP(set)(r, a, CB_NEAREST);
}

static inline void cb_raw_set_int(cb_num *r, long k)
{
    CB_MP(set_si)(r, k, CB_NEAREST);
}

static inline void cb_raw_init(cb_num *r)
{
    CB_MP(init2)(r, cb_precision);
    cb_raw_set_int(r, 0);
}

static inline void cb_raw_clear(cb_num *r)
{
    CB_MP(clear)(r);
}

static inline void cb_raw_begin(long precision, uint64_t modulus)
{
    (void)modulus;
    cb_precision = precision;
    cb_raw_init(&cb_product);
}

static inline void cb_raw_end(void)
{
    cb_raw_clear(&cb_product);
}

static inline void cb_raw_neg(cb_num *r, const cb_num *a)
{
    CB_MP(neg)(r, a, CB_NEAREST);
}

static inline void cb_raw_add(cb_num *r, const cb_num *a, const cb_num *b)
{
    CB_MP(add)(r, a, b, CB_NEAREST);
}

static inline void cb_raw_sub(cb_num *r, const cb_num *a, const cb_num *b)
{
    CB_MP(sub)(r, a, b, CB_NEAREST);
}

static inline void cb_raw_mul(cb_num *r, const cb_num *a, const cb_num *b)
{
    CB_MP(mul)(r, a, b, CB_NEAREST);
}

/* Two roundings, as in f64, so that mpfr:53 gives the same bits for a real problem. */
static inline void cb_raw_add_product(cb_num *r, const cb_num *a, const cb_num *b)
{
    cb_raw_mul(&cb_product, a, b);
    cb_raw_add(r, r, &cb_product);
}

static inline void cb_raw_sub_product(cb_num *r, const cb_num *a, const cb_num *b)
{
    cb_raw_mul(&cb_product, a, b);
    cb_raw_sub(r, r, &cb_product);
}

static inline bool cb_raw_div(cb_num *r, const cb_num *a, const cb_num *b)
{
    CB_MP(div)(r, a, b, CB_NEAREST);
    return true;
}

static inline void cb_raw_sqrt(cb_num *r, const cb_num *a)
{
    CB_MP(sqrt)(r, a, CB_NEAREST);
}

static inline bool cb_export_part(mpq_ptr r, mpfr_srcptr a)
{
    if (!mpfr_number_p(a))
        return false;
    mpfr_get_q(r, a);
    return true;
}

#if CB_COMPLEX

static inline bool cb_raw_import(cb_num *r, mpq_srcptr re, mpq_srcptr im)
{
    if (im)
        mpc_set_q_q(r, re, im, MPC_RNDNN);
    else
        mpc_set_q(r, re, MPC_RNDNN);
    return true;
}

static inline bool cb_raw_export(mpq_ptr re, mpq_ptr im, const cb_num *a)
{
    return cb_export_part(re, mpc_realref(a)) && cb_export_part(im, mpc_imagref(a));
}

static inline void cb_raw_conj(cb_num *r, const cb_num *a)
{
    mpc_conj(r, a, MPC_RNDNN);
}

static inline void cb_raw_abs(cb_num *r, const cb_num *a)
{
    mpc_abs(mpc_realref(r), a, MPFR_RNDN);
    mpfr_set_zero(mpc_imagref(r), 1);
}

static inline bool cb_raw_is_zero(const cb_num *a)
{
    return mpfr_zero_p(mpc_realref(a)) && mpfr_zero_p(mpc_imagref(a));
}

static inline bool cb_raw_equal(const cb_num *a, const cb_num *b)
{
    return mpfr_equal_p(mpc_realref(a), mpc_realref(b)) &&
           mpfr_equal_p(mpc_imagref(a), mpc_imagref(b));
}

static inline bool cb_raw_better_pivot(const cb_num *candidate, const cb_num *best)
{
    return mpc_cmp_abs(candidate, best) > 0;
}

static inline long double cb_raw_magnitude(const cb_num *a)
{
    return hypotl(mpfr_get_ld(mpc_realref(a), MPFR_RNDA), mpfr_get_ld(mpc_imagref(a), MPFR_RNDA));
}

#else

static inline bool cb_raw_import(cb_num *r, mpq_srcptr re, mpq_srcptr im)
{
    (void)im;
    mpfr_set_q(r, re, MPFR_RNDN);
    return true;
}

static inline bool cb_raw_export(mpq_ptr re, mpq_ptr im, const cb_num *a)
{
    (void)im;
    return cb_export_part(re, a);
}

static inline void cb_raw_conj(cb_num *r, const cb_num *a)
{
    cb_raw_set(r, a);
}

static inline void cb_raw_abs(cb_num *r, const cb_num *a)
{
    mpfr_abs(r, a, MPFR_RNDN);
}

static inline bool cb_raw_is_zero(const cb_num *a)
{
    return mpfr_zero_p(a);
}

static inline bool cb_raw_equal(const cb_num *a, const cb_num *b)
{
    return mpfr_equal_p(a, b);
}

static inline bool cb_raw_better_pivot(const cb_num *candidate, const cb_num *best)
{
    return mpfr_cmpabs(candidate, best) > 0;
}

static inline long double cb_raw_magnitude(const cb_num *a)
{
    return fabsl(mpfr_get_ld(a, MPFR_RNDA));
}

#endif

/* Or an upper bound on it that a long double can hold. */
static inline long double cb_unit_roundoff(void)
{
    return fmaxl(ldexpl(1, (int)-cb_precision), LDBL_MIN);
}

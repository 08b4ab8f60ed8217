#include "corpus/algebra.h"

cb_polynomial *cb_polynomial_of(const long *coefficients, size_t length)
{
    cb_polynomial *p = cb_polynomial_new(length);
    for (size_t k = 0; k < length; k++)
        mpq_set_si(p->re + k, coefficients[k], 1);
    return p;
}

void cb_polynomial_add(cb_polynomial *p, const cb_polynomial *q, size_t power)
{
    cb_polynomial_resize(p, MAX(p->length, q->length + power));
    size_t shift = p->length - q->length - power;
    for (size_t k = 0; k < q->length; k++) {
        if (mpq_sgn(q->re + k) != 0)
            mpq_add(p->re + shift + k, p->re + shift + k, q->re + k);
        if (mpq_sgn(q->im + k) != 0)
            mpq_add(p->im + shift + k, p->im + shift + k, q->im + k);
    }
    cb_polynomial_trim(p);
}

/* Adds sign * p * q to `sum`, all three being real or imaginary parts. */
static void convolve(mpq_ptr sum, int sign, mpq_srcptr p, size_t p_length, mpq_srcptr q,
                     size_t q_length)
{
    mpq_t product;
    mpq_init(product);
    for (size_t i = 0; i < p_length; i++)
        for (size_t j = 0; mpq_sgn(p + i) != 0 && j < q_length; j++)
            if (mpq_sgn(q + j) != 0) {
                mpq_mul(product, p + i, q + j);
                (sign > 0 ? mpq_add : mpq_sub)(sum + i + j, sum + i + j, product);
            }
    mpq_clear(product);
}

void cb_polynomial_multiply(cb_polynomial *p, const cb_polynomial *q)
{
    g_autoptr(cb_polynomial) product = cb_polynomial_new(p->length + q->length - 1);
    convolve(product->re, +1, p->re, p->length, q->re, q->length);
    convolve(product->re, -1, p->im, p->length, q->im, q->length);
    convolve(product->im, +1, p->re, p->length, q->im, q->length);
    convolve(product->im, +1, p->im, p->length, q->re, q->length);
    cb_polynomial old = *p;
    *p = *product;
    *product = old;
    cb_polynomial_trim(p);
}

void cb_polynomial_negate(cb_polynomial *p)
{
    for (size_t k = 0; k < p->length; k++) {
        mpq_neg(p->re + k, p->re + k);
        mpq_neg(p->im + k, p->im + k);
    }
}

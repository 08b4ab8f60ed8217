/* Sums and products of exact polynomials, for entries that are typed and for closed forms. */
#pragma once

#include "corpus/error.h"

/* A polynomial with small integer coefficients, highest power first: CB_POLYNOMIAL(1, 0, -2). */
#define CB_POLYNOMIAL(...)                                                                         \
    cb_polynomial_of((const long[]){__VA_ARGS__}, G_N_ELEMENTS(((const long[]){__VA_ARGS__})))
cb_polynomial *cb_polynomial_of(const long *coefficients, size_t length);

/* These change p in place and leave it without leading zeros. A product's q may be p. */
void cb_polynomial_add(cb_polynomial *p, const cb_polynomial *q, size_t power); /* q x^power */
void cb_polynomial_multiply(cb_polynomial *p, const cb_polynomial *q);
void cb_polynomial_negate(cb_polynomial *p);

/* Exact arithmetic on polynomials over Q(i). Arguments and results have no leading zeros. */
#pragma once

#include "corpus/error.h"

/* The line on which the real part, or the imaginary part, equals `at`. */
typedef struct {
    bool imaginary;
    mpq_t at;
} cb_line;

/* Divides a nonzero polynomial by its leading coefficient. */
void cb_make_monic(cb_polynomial *f);

cb_polynomial *cb_derivative(const cb_polynomial *f);

/* f/g for a monic g; or NULL if there is a remainder. */
cb_polynomial *cb_quotient(const cb_polynomial *f, const cb_polynomial *g);

/* The monic greatest common divisor of a monic f and any g. */
cb_polynomial *cb_common_divisor(const cb_polynomial *f, const cb_polynomial *g);

/* A polynomial whose roots are the mirror images of those of f. */
cb_polynomial *cb_reflect(const cb_polynomial *f, const cb_line *line);

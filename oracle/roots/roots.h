/* All roots of an exact polynomial, with every printed digit proved. */
#pragma once

#include <glib.h>

#include "corpus/polynomial.h"

enum { CB_ROOTS_MOST_DIGITS = 100000 };

/*
 * Each part is the true one rounded to the nearest decimal of so many significant digits, ties to
 * even: "2.00", "-0.00125", "1.41e-30". A tiny part has as many digits of its own as a large one,
 * and "0" stands for a part that is exactly zero and for nothing else.
 */
typedef struct {
    char *re, *im;
    int multiplicity;
} cb_root;

/*
 * The distinct roots as an array of cb_root, which owns its strings; empty for a nonzero constant.
 * They ascend by printed real part, printed imaginary part and multiplicity. Roots that differ
 * only beyond the last digit are separate elements. Fails for the zero polynomial, for `digits`
 * outside 1..CB_ROOTS_MOST_DIGITS, and if a million decimal places do not settle the digits.
 */
GArray *cb_roots(const cb_polynomial *p, int digits, GError **error);

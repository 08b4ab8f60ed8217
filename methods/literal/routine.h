/* Beaudet and Maury's literal formulas as a routine that a compiler takes. */
#pragma once

#include <stdio.h>

enum { CB_MAX_ROUTINE_ORDER = 9 };

typedef enum { CB_FORTRAN, CB_C } cb_language;

/*
 * Writes charpolyN(A, C) for this order, from 1 to CB_MAX_ROUTINE_ORDER, term by term and in
 * constant memory. The routine forms their F(n) .. F(0), and returns the coefficients of
 * det(xI - A), highest power first. The caller checks `out` for errors.
 */
void cb_write_routine(FILE *out, int order, cb_language language);

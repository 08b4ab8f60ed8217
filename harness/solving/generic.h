/* Matrices on which nothing cancels by luck, for counting operations. */
#pragma once

#include "corpus/case.h"
#include "harness/solving/solver.h"

/* The degree that the solver is made for: 0 unless it takes matrix polynomials alone. */
int cb_natural_degree(const cb_solver *solver);

/* Exact if the solver can be, since then an operand is zero only by structure. */
cb_arithmetic cb_counting_arithmetic(const cb_solver *solver);

/* Large random entries wherever the solver's structure allows one; the same on every call. */
cb_case *cb_generic_case(const cb_solver *solver, int order, int degree);

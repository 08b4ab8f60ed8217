/* The adjugate of xI - A from its characteristic polynomial, in exact arithmetic. */
#pragma once

#include "corpus/error.h"

/*
 * The n + 1 constant matrices B_0 = I, B_k = A B_(k-1) + c_k I (Barysz et al. 1986, eqs. 21 to 26).
 * If c is A's polynomial, then adj(xI - A) = B_0 x^(n-1) + ... + B_(n-1), and B_n = 0 by Cayley and
 * Hamilton. For any other monic c, B_n is the residual c(A).
 */
GPtrArray *cb_adjugate(const cb_problem *a, const cb_polynomial *c);

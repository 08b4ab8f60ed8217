/* SymPy's exact answer, to cross-check the oracle's. */
#pragma once

#include "corpus/error.h"

/* Runs ask SymPy about cases up to this order times degree, unless told otherwise. */
enum { CB_DEFAULT_SYMPY_ORDER = 30 };

/* Without leading zeros. NULL with *error set if Python raises. */
cb_polynomial *cb_sympy(const cb_problem *a, cb_question question, GError **error);

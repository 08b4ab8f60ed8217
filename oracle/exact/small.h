/* Problems so small that setting up primes would cost more than solving them. */
#pragma once

#include "corpus/polynomial.h"
#include "corpus/problem.h"

/* The answer for order 1, or for a low order and short integers; NULL for anything else. */
cb_polynomial *cb_small_answer(const cb_problem *a, cb_question question);

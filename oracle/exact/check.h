/*
 * The self-check: an answer's value at one point, modulo a prime that no path uses, against one
 * plain elimination on the problem as it was given. It shares no code with the fast paths, nor
 * with the scaling, the bound and the remaindering.
 */
#pragma once

#include "corpus/polynomial.h"
#include "corpus/problem.h"

/* False also if the elimination fills too much memory. */
bool cb_check(const cb_problem *a, cb_question question, const cb_polynomial *answer);
